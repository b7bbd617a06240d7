
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE FUNCTION public.cgiapp_leave_redirect() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
  IF OLD.pageid::text <> NEW.pageid::text
    AND current_setting('pagelookup.undoing', true) IS DISTINCT FROM 'on' THEN
    INSERT INTO cgiapp_redirects (pageId, lang, internalId)
    VALUES (OLD.pageid, NEW.lang, NEW.internalid)
    ON CONFLICT (pageId) DO UPDATE
      SET lang = excluded.lang, internalId = excluded.internalId, url = NULL, status = DEFAULT;
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION public.cgiapp_lock_tree() RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
  IF current_setting('pagelookup.holds_cgiapp_tree', true) IS DISTINCT FROM 'on' THEN
    UPDATE cgiapp_schema SET value = value WHERE name = 'format';
    PERFORM set_config('pagelookup.holds_cgiapp_tree', 'on', true);
  END IF;
END $$;

CREATE FUNCTION public.cgiapp_next_internal_id() RETURNS bigint
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
  highest bigint := (SELECT max(internalid) FROM cgiapp_structure);
BEGIN
  PERFORM setval('cgiapp_internal_ids', highest) FROM cgiapp_internal_ids WHERE highest >= last_value;
  RETURN nextval('cgiapp_internal_ids');
END $$;

CREATE FUNCTION public.cgiapp_now_in_utc() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF pg_typeof(NEW.publishat) = 'timestamp'::regtype THEN
    IF NEW.publishat = localtimestamp THEN
      NEW.publishat := now() AT TIME ZONE 'UTC';
    END IF;
  END IF;
  IF pg_typeof(NEW.unpublishat) = 'timestamp'::regtype THEN
    IF NEW.unpublishat = localtimestamp THEN
      NEW.unpublishat := now() AT TIME ZONE 'UTC';
    END IF;
  END IF;
  RETURN NEW;
EXCEPTION WHEN undefined_column THEN
  RETURN NEW;
END $$;

CREATE FUNCTION public.cgiapp_record(role text, old_row json, new_row json) RETURNS void
    LANGUAGE plpgsql
    AS $_$
DECLARE
  old_cells json := replace(old_row::text, E'\\u', E'\\t');
  new_cells json := replace(new_row::text, E'\\u', E'\\t');
  cells json;
BEGIN
  IF old_row::text = new_row::text THEN
    RETURN;
  END IF;
  cells := (SELECT json_object_agg(lower(key), value) FROM json_each(coalesce(new_cells, old_cells))
    WHERE lower(key) IN ('lang', 'internalid', 'pageid', 'param', 'loopname', 'lineage', 'rank', 'tag'));
  INSERT INTO cgiapp_history (tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
  VALUES (role, CASE WHEN old_row IS NULL THEN 'INSERT' WHEN new_row IS NULL
    THEN 'DELETE' ELSE 'UPDATE' END,
    cells ->> 'lang', substring(cells ->> 'internalid' FROM '^-?[0-9]{1,18}$')::bigint,
    CASE role
      WHEN 'values' THEN cells ->> 'param'
      WHEN 'tags' THEN cells ->> 'tag'
      WHEN 'loops' THEN format('%s/%s/%s/%s',
        cells ->> 'loopname', cells ->> 'lineage', cells ->> 'rank', cells ->> 'param')
      ELSE cells ->> 'pageid'
    END,
    CASE WHEN old_row IS NOT NULL AND new_row IS NOT NULL THEN (
      SELECT string_agg(key, ',') FROM json_each(new_cells) WHERE value::text <> (old_cells -> key)::text)
    END,
    old_row::text, new_row::text, txid_current() || ' ' || now()::text, session_user);
END $_$;

CREATE FUNCTION public.cgiapp_record_edit() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET "TimeZone" TO 'UTC'
    SET extra_float_digits TO '3'
    SET bytea_output TO 'hex'
    SET "IntervalStyle" TO 'postgres'
    SET "DateStyle" TO 'ISO'
    SET search_path TO 'public', 'pg_temp'
    AS $_$
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    EXECUTE format('SELECT cgiapp_record($1, cgiapp_recorded_row(gone.*, $2), NULL) FROM %s gone',
      TG_RELID::regclass) USING TG_ARGV[0], TG_RELID;
  ELSIF TG_OP = 'INSERT' AND TG_ARGV[0] = 'pages' AND strpos(NEW::text, 'null') = 0 THEN
    INSERT INTO cgiapp_history (tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES ('pages', 'INSERT', NEW.lang, NEW.internalid, NEW.pageid, NULL,
      NULL, pg_catalog.to_json(NEW)::text, txid_current() || ' ' || now()::text, session_user);
  ELSIF TG_OP = 'INSERT' AND TG_ARGV[0] = 'structure' AND strpos(NEW::text, 'null') = 0 THEN
    INSERT INTO cgiapp_history (tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES ('structure', 'INSERT', NULL, NEW.internalid, NULL, NULL,
      NULL, pg_catalog.to_json(NEW)::text, txid_current() || ' ' || now()::text, session_user);
  ELSE
    PERFORM cgiapp_record(TG_ARGV[0],
      CASE WHEN TG_OP <> 'INSERT' THEN cgiapp_recorded_row(OLD, TG_RELID) END,
      CASE WHEN TG_OP <> 'DELETE' THEN cgiapp_recorded_row(NEW, TG_RELID) END);
  END IF;
  RETURN NULL;
END $_$;

CREATE FUNCTION public.cgiapp_recorded_row(cells anyelement, relation oid) RETURNS json
    LANGUAGE plpgsql
    AS $_$
DECLARE
  recorded json := pg_catalog.to_json(cells);
  json_column text;
  is_json_null boolean;
BEGIN
  FOR json_column IN
    SELECT attname FROM pg_attribute
    WHERE attrelid = relation AND atttypid IN ('json'::regtype, 'jsonb'::regtype)
  LOOP
    EXECUTE format('SELECT btrim(($1).%I::text) = ''null''', json_column) INTO is_json_null USING cells;
    IF is_json_null THEN
      recorded := format('%s,%s:{"pagelookup":"null"}}', left(recorded::text, -1), to_json(json_column));
    END IF;
  END LOOP;
  RETURN recorded;
END $_$;

CREATE FUNCTION public.cgiapp_site_delete() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET jit TO 'off'
    SET search_path TO 'public', 'pg_temp'
    AS $$
#variable_conflict use_variable
DECLARE
  page_id bigint; parent_id bigint; hit bigint; old_rank bigint; new_rank bigint; low bigint; low_id bigint; high bigint; skipped bigint; crowd bigint; spacing bigint; at_rank bigint; at_id bigint; next_rank bigint; next_id bigint; moved_rank bigint;
  old_level text; new_level text; moved_level text; moved_path text;
  new_template text; new_parent text;
BEGIN
  PERFORM cgiapp_lock_tree();
  DELETE FROM cgiapp_pages p WHERE p."lang" = OLD."lang" AND p."internalid" = OLD."internalid" AND p."pageid" = OLD."pageid";
  IF NOT FOUND THEN
    RETURN NULL;
  END IF;
  SELECT CASE WHEN (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = '' THEN '' ELSE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") || ',' END || s."rank" INTO moved_path FROM cgiapp_structure s WHERE s."internalid" = OLD."internalid" AND NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = s."internalid")
    AND NOT EXISTS (SELECT 1 FROM cgiapp_structure a WHERE (replace(coalesce(a."lineage", ''), ' ', '') COLLATE "C") = (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") AND a."rank" = s."rank" AND a."internalid" < s."internalid") LIMIT 1;
  IF EXISTS (SELECT 1 FROM cgiapp_structure s WHERE ((replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-') AND EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = s."internalid")) THEN
    PERFORM set_config('pagelookup.orphaned', concat_ws(' ', current_setting('pagelookup.orphaned', true), moved_path), true);
  END IF;
  DELETE FROM cgiapp_redirects WHERE cgiapp_redirects."internalid" = OLD."internalid" AND "url" IS NULL
    AND (cgiapp_redirects."lang" = OLD."lang" AND EXISTS (SELECT 1 FROM cgiapp_lang l
      WHERE l."lang" = OLD."lang" AND coalesce(l."fallbacklang", '') = '') OR NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = OLD."internalid"));
  DELETE FROM cgiapp_values WHERE cgiapp_values."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND cgiapp_values."internalid" = OLD."internalid" AND NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = OLD."internalid");
  DELETE FROM cgiapp_loops WHERE cgiapp_loops."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND cgiapp_loops."internalid" = OLD."internalid" AND NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = OLD."internalid");
  DELETE FROM cgiapp_tags WHERE cgiapp_tags."internalid" = OLD."internalid" AND NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = OLD."internalid");
  DELETE FROM cgiapp_structure WHERE cgiapp_structure."internalid" = OLD."internalid" AND NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = OLD."internalid");
  RETURN OLD;
END $$;

CREATE FUNCTION public.cgiapp_site_deleted() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET jit TO 'off'
    SET search_path TO 'public', 'pg_temp'
    AS $$
#variable_conflict use_variable
DECLARE
  page_id bigint; parent_id bigint; hit bigint; old_rank bigint; new_rank bigint; low bigint; low_id bigint; high bigint; skipped bigint; crowd bigint; spacing bigint; at_rank bigint; at_id bigint; next_rank bigint; next_id bigint; moved_rank bigint;
  old_level text; new_level text; moved_level text; moved_path text;
  new_template text; new_parent text;
BEGIN
  FOREACH moved_path IN ARRAY string_to_array(trim(coalesce(current_setting('pagelookup.orphaned', true), '')), ' ') LOOP
    SELECT p."pageid" INTO new_parent FROM cgiapp_structure s JOIN cgiapp_pages p ON p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = s."internalid"
      WHERE ((replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-') LIMIT 1;
    IF new_parent IS NOT NULL THEN
      RAISE EXCEPTION 'The page has children, so move or delete them before its last translation: %', 'such as ' || new_parent USING ERRCODE = 'integrity_constraint_violation';
    END IF;
  END LOOP;
  PERFORM set_config('pagelookup.orphaned', '', true);
  RETURN NULL;
END $$;

CREATE FUNCTION public.cgiapp_site_insert() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET jit TO 'off'
    SET search_path TO 'public', 'pg_temp'
    AS $$
#variable_conflict use_variable
DECLARE
  page_id bigint; parent_id bigint; hit bigint; old_rank bigint; new_rank bigint; low bigint; low_id bigint; high bigint; skipped bigint; crowd bigint; spacing bigint; at_rank bigint; at_id bigint; next_rank bigint; next_id bigint; moved_rank bigint;
  old_level text; new_level text; moved_level text; moved_path text;
  new_template text; new_parent text;
BEGIN
  PERFORM cgiapp_lock_tree();
  IF NEW."pageid" IS NULL THEN
    RAISE EXCEPTION 'A page needs a pageId: %', 'NULL' USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  SELECT 1 INTO hit FROM cgiapp_pages p WHERE p."pageid" IN (ltrim(NEW."pageid", '/'), '/' || ltrim(NEW."pageid", '/'))
    AND NOT (TG_OP = 'UPDATE' AND p."pageid" = OLD."pageid") LIMIT 1;
  IF hit IS NOT NULL THEN
    RAISE EXCEPTION 'Another page has this pageId: %', NEW."pageid" USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  page_id := NEW."internalid";
  IF NEW."translates" IS NOT NULL THEN
    SELECT p."internalid" INTO page_id FROM cgiapp_pages p WHERE p."pageid" IN (ltrim(NEW."translates", '/'), '/' || ltrim(NEW."translates", '/')) LIMIT 1;
    IF page_id IS NULL THEN
      RAISE EXCEPTION 'The page to translate does not exist: %', NEW."translates" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
  END IF;
  IF page_id IS NULL THEN
    page_id := coalesce(nullif(cgiapp_next_internal_id(), 404), cgiapp_next_internal_id());
  END IF;
  SELECT 1 INTO hit FROM cgiapp_lang l WHERE l."lang" = NEW."lang" LIMIT 1;
  IF hit IS NULL THEN
    RAISE EXCEPTION 'The language is not in the lang table: %', NEW."lang" USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  SELECT 1 INTO hit FROM cgiapp_pages p WHERE p."lang" = NEW."lang" AND p."internalid" = page_id LIMIT 1;
  IF hit IS NOT NULL THEN
    RAISE EXCEPTION 'The page has a translation in this language already: %', NEW."lang" USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  IF NEW."position" < 1 THEN
    RAISE EXCEPTION 'A position is a whole number from 1 up: %', NEW."position" USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  new_level := CASE WHEN NEW."parent" = '/' THEN '' END;
  IF NEW."parent" <> '/' THEN
    SELECT p."internalid" INTO parent_id FROM cgiapp_pages p WHERE p."pageid" IN (ltrim(NEW."parent", '/'), '/' || ltrim(NEW."parent", '/')) LIMIT 1;
    SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO new_level, low FROM cgiapp_structure s WHERE s."internalid" = parent_id LIMIT 1;
    IF new_level IS NULL THEN
      RAISE EXCEPTION 'The parent is not a page: %', NEW."parent" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    IF low IS NULL THEN
      RAISE EXCEPTION 'The parent has no rank, so give it a position first: %', NEW."parent" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    SELECT s."rank", s."internalid" INTO next_rank, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
      AND s."rank" = low AND s."internalid" <> parent_id ORDER BY s."rank", s."internalid" LIMIT 1;
    IF low_id IS NOT NULL THEN
      low_id := least(low_id, parent_id);
      crowd := 0;
      spacing := NULL;
      at_rank := low;
      at_id := low_id;
      WHILE spacing IS NULL LOOP
        SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
          AND s."rank" >= at_rank AND (s."rank" > at_rank OR s."internalid" > at_id) ORDER BY s."rank", s."internalid" LIMIT 1;
        IF next_rank IS NULL THEN
          spacing := 1000;
        END IF;
        IF next_rank - low >= (crowd + 2) * 32 THEN
          spacing := (next_rank - low) / (crowd + 2);
        END IF;
        IF spacing IS NULL THEN
          crowd := crowd + 1;
          at_rank := next_rank;
          at_id := next_id;
        END IF;
      END LOOP;
      WHILE crowd > 0 LOOP
        SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
          AND s."rank" <= at_rank AND (s."rank" < at_rank OR s."internalid" < at_id) ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
        new_rank := low + (crowd + 1) * spacing;
        SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s."internalid" = at_id LIMIT 1;
        moved_path := CASE WHEN moved_level = '' THEN '' ELSE moved_level || ',' END || moved_rank;
        SELECT 1 INTO hit FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = moved_level AND s."rank" = moved_rank AND s."internalid" < at_id LIMIT 1;
        IF hit IS NULL AND moved_path IS NOT NULL THEN
          UPDATE cgiapp_structure
            SET "lineage" = CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || new_rank || substr((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C"), length(moved_path) + 1)
            WHERE ((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-');
        END IF;
        UPDATE cgiapp_structure SET "lineage" = new_level, "rank" = new_rank
          WHERE cgiapp_structure."internalid" = at_id;
        crowd := crowd - 1;
        at_rank := next_rank;
        at_id := next_id;
      END LOOP;
      SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO new_level, low FROM cgiapp_structure s WHERE s."internalid" = parent_id LIMIT 1;
    END IF;
    new_level := CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || low;
  END IF;
  SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO old_level, old_rank FROM cgiapp_structure s WHERE s."internalid" = page_id LIMIT 1;
  new_level := coalesce(new_level, old_level, '');
  IF (new_level COLLATE "C" >= CASE WHEN old_level = '' THEN '' ELSE old_level || ',' END || old_rank AND new_level COLLATE "C" < CASE WHEN old_level = '' THEN '' ELSE old_level || ',' END || old_rank || '-') THEN
    RAISE EXCEPTION 'A page cannot be moved under itself or its own children: %', NEW."parent" USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  IF NEW."template" IS NOT NULL THEN
    UPDATE cgiapp_structure SET "template" = NEW."template" WHERE cgiapp_structure."internalid" = page_id;
  END IF;
  IF old_level IS NULL OR old_level <> new_level OR NEW."position" IS NOT NULL THEN
    low := NULL;
    IF NEW."position" > 1 THEN
      skipped := NEW."position" - 2;
      SELECT s."rank", s."internalid" INTO low, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
        AND s."internalid" <> page_id AND EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = s."internalid") ORDER BY s."rank", s."internalid" LIMIT 1 OFFSET skipped;
    END IF;
    IF low IS NULL AND coalesce(NEW."position", 0) <> 1 THEN
      SELECT s."rank", s."internalid" INTO low, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
        AND s."internalid" <> page_id ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
    END IF;
    IF low IS NULL THEN
      SELECT s."rank", s."internalid" INTO high, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
        AND s."internalid" <> page_id ORDER BY s."rank", s."internalid" LIMIT 1;
    END IF;
    IF low IS NOT NULL THEN
      SELECT s."rank", s."internalid" INTO high, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
        AND s."internalid" <> page_id AND s."rank" >= low AND (s."rank" > low OR s."internalid" > low_id) ORDER BY s."rank", s."internalid" LIMIT 1;
    END IF;
    IF old_rank IS NULL OR NOT (old_level = new_level AND coalesce(low < old_rank, true) AND coalesce(old_rank < high, true)) THEN
      IF low IS NULL THEN
        low := coalesce(high - 2000, 0);
        low_id := 0;
      END IF;
      spacing := coalesce((high - low) / 2, 1000);
      IF spacing = 0 THEN
        crowd := 0;
        spacing := NULL;
        at_rank := low;
        at_id := low_id;
        WHILE spacing IS NULL LOOP
          SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
            AND s."rank" >= at_rank AND (s."rank" > at_rank OR s."internalid" > at_id) ORDER BY s."rank", s."internalid" LIMIT 1;
          IF next_rank IS NULL THEN
            spacing := 1000;
          END IF;
          IF next_rank - low >= (crowd + 2) * 32 THEN
            spacing := (next_rank - low) / (crowd + 2);
          END IF;
          IF spacing IS NULL THEN
            crowd := crowd + 1;
            at_rank := next_rank;
            at_id := next_id;
          END IF;
        END LOOP;
        WHILE crowd > 0 LOOP
          SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
            AND s."rank" <= at_rank AND (s."rank" < at_rank OR s."internalid" < at_id) ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
          new_rank := low + (crowd + 1) * spacing;
          SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s."internalid" = at_id LIMIT 1;
          moved_path := CASE WHEN moved_level = '' THEN '' ELSE moved_level || ',' END || moved_rank;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = moved_level AND s."rank" = moved_rank AND s."internalid" < at_id LIMIT 1;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET "lineage" = CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || new_rank || substr((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C"), length(moved_path) + 1)
              WHERE ((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-');
          END IF;
          UPDATE cgiapp_structure SET "lineage" = new_level, "rank" = new_rank
            WHERE cgiapp_structure."internalid" = at_id;
          crowd := crowd - 1;
          at_rank := next_rank;
          at_id := next_id;
        END LOOP;
      END IF;
      new_rank := low + spacing;
      IF old_level IS NOT NULL THEN
        SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s."internalid" = page_id LIMIT 1;
        moved_path := CASE WHEN moved_level = '' THEN '' ELSE moved_level || ',' END || moved_rank;
        SELECT 1 INTO hit FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = moved_level AND s."rank" = moved_rank AND s."internalid" < page_id LIMIT 1;
        IF hit IS NULL AND moved_path IS NOT NULL THEN
          UPDATE cgiapp_structure
            SET "lineage" = CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || new_rank || substr((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C"), length(moved_path) + 1)
            WHERE ((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-');
        END IF;
        UPDATE cgiapp_structure SET "lineage" = new_level, "rank" = new_rank
          WHERE cgiapp_structure."internalid" = page_id;
      END IF;
      IF old_level IS NULL THEN
        new_template := NEW."template";
        IF new_template IS NULL THEN
          new_template := 'page.sbnhtml';
        END IF;
        INSERT INTO cgiapp_structure ("internalid", "lineage", "rank", "template") OVERRIDING SYSTEM VALUE VALUES (page_id, new_level, new_rank, new_template);
      END IF;
    END IF;
  END IF;
  NEW."internalid" := page_id;
  INSERT INTO cgiapp_pages ("pageid", "lang", "internalid", "title", "description", "body", "isdraft", "publishat", "unpublishat", "inmenu")
    VALUES (NEW."pageid", NEW."lang", NEW."internalid", NEW."title", NEW."description", NEW."body", NEW."isdraft", NEW."publishat", NEW."unpublishat", NEW."inmenu");
  RETURN NEW;
END $$;

CREATE FUNCTION public.cgiapp_site_rows() RETURNS TABLE(pageid text, lang character varying, internalid bigint, title text, description text, body text, isdraft boolean, publishat timestamp without time zone, unpublishat timestamp without time zone, inmenu boolean, template text, parent text, "position" bigint, translates text)
    LANGUAGE sql STABLE
    AS $_$
SELECT p."pageid", p."lang", p."internalid", p."title", p."description", p."body", p."isdraft", p."publishat", p."unpublishat", p."inmenu",
  (s."template")::text AS "template",
  (CASE WHEN (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = '' THEN '/' ELSE coalesce(
    (SELECT q."pageid" FROM cgiapp_pages q
      WHERE q."lang" = p."lang" AND q."internalid" = (SELECT a."internalid" FROM cgiapp_structure a
    WHERE (replace(coalesce(a."lineage", ''), ' ', '') COLLATE "C") = rtrim(rtrim((replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), '-0123456789'), ',') AND a."rank" = substring((replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") FROM '-?[0-9]{1,18}$')::bigint ORDER BY a."internalid" LIMIT 1) LIMIT 1),
    (SELECT q."pageid" FROM cgiapp_pages q
      WHERE q."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND q."internalid" = (SELECT a."internalid" FROM cgiapp_structure a
    WHERE (replace(coalesce(a."lineage", ''), ' ', '') COLLATE "C") = rtrim(rtrim((replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), '-0123456789'), ',') AND a."rank" = substring((replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") FROM '-?[0-9]{1,18}$')::bigint ORDER BY a."internalid" LIMIT 1) ORDER BY q."lang" LIMIT 1)) END)::text AS "parent",
  (NULL)::bigint AS "position", (NULL)::text AS "translates"
FROM cgiapp_pages p LEFT JOIN cgiapp_structure s ON s."internalid" = p."internalid"
$_$;

CREATE FUNCTION public.cgiapp_site_update() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET jit TO 'off'
    SET search_path TO 'public', 'pg_temp'
    AS $$
#variable_conflict use_variable
DECLARE
  page_id bigint; parent_id bigint; hit bigint; old_rank bigint; new_rank bigint; low bigint; low_id bigint; high bigint; skipped bigint; crowd bigint; spacing bigint; at_rank bigint; at_id bigint; next_rank bigint; next_id bigint; moved_rank bigint;
  old_level text; new_level text; moved_level text; moved_path text;
  new_template text; new_parent text;
BEGIN
  IF NEW."translates" IS NOT NULL OR NEW."internalid"::text IS DISTINCT FROM OLD."internalid"::text THEN
    RAISE EXCEPTION 'Only an INSERT can set translates or internalId: %', OLD."pageid" USING ERRCODE = 'integrity_constraint_violation';
  END IF;
  page_id := OLD."internalid";
  new_parent := nullif(NEW."parent", OLD."parent");
  new_template := nullif(NEW."template", OLD."template");
  IF NEW."pageid"::text IS DISTINCT FROM OLD."pageid"::text THEN
    PERFORM cgiapp_lock_tree();
    IF NEW."pageid" IS NULL THEN
      RAISE EXCEPTION 'A page needs a pageId: %', 'NULL' USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    SELECT 1 INTO hit FROM cgiapp_pages p WHERE p."pageid" IN (ltrim(NEW."pageid", '/'), '/' || ltrim(NEW."pageid", '/'))
      AND NOT (TG_OP = 'UPDATE' AND p."pageid" = OLD."pageid") LIMIT 1;
    IF hit IS NOT NULL THEN
      RAISE EXCEPTION 'Another page has this pageId: %', NEW."pageid" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
  END IF;
  IF NEW."lang"::text IS DISTINCT FROM OLD."lang"::text THEN
    PERFORM cgiapp_lock_tree();
    SELECT 1 INTO hit FROM cgiapp_lang l WHERE l."lang" = NEW."lang" LIMIT 1;
    IF hit IS NULL THEN
      RAISE EXCEPTION 'The language is not in the lang table: %', NEW."lang" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    SELECT 1 INTO hit FROM cgiapp_pages p WHERE p."lang" = NEW."lang" AND p."internalid" = page_id LIMIT 1;
    IF hit IS NOT NULL THEN
      RAISE EXCEPTION 'The page has a translation in this language already: %', NEW."lang" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
  END IF;
  IF coalesce(new_parent, new_template, NEW."position"::text) IS NOT NULL THEN
    PERFORM cgiapp_lock_tree();
    IF NOT EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = page_id) THEN
      RAISE EXCEPTION 'Another editor has just changed the page, so try again: %', OLD."pageid" USING ERRCODE = 'serialization_failure';
    END IF;
    IF NEW."position" < 1 THEN
      RAISE EXCEPTION 'A position is a whole number from 1 up: %', NEW."position" USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    new_level := CASE WHEN new_parent = '/' THEN '' END;
    IF new_parent <> '/' THEN
      SELECT p."internalid" INTO parent_id FROM cgiapp_pages p WHERE p."pageid" IN (ltrim(new_parent, '/'), '/' || ltrim(new_parent, '/')) LIMIT 1;
      SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO new_level, low FROM cgiapp_structure s WHERE s."internalid" = parent_id LIMIT 1;
      IF new_level IS NULL THEN
        RAISE EXCEPTION 'The parent is not a page: %', new_parent USING ERRCODE = 'integrity_constraint_violation';
      END IF;
      IF low IS NULL THEN
        RAISE EXCEPTION 'The parent has no rank, so give it a position first: %', new_parent USING ERRCODE = 'integrity_constraint_violation';
      END IF;
      SELECT s."rank", s."internalid" INTO next_rank, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
        AND s."rank" = low AND s."internalid" <> parent_id ORDER BY s."rank", s."internalid" LIMIT 1;
      IF low_id IS NOT NULL THEN
        low_id := least(low_id, parent_id);
        crowd := 0;
        spacing := NULL;
        at_rank := low;
        at_id := low_id;
        WHILE spacing IS NULL LOOP
          SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
            AND s."rank" >= at_rank AND (s."rank" > at_rank OR s."internalid" > at_id) ORDER BY s."rank", s."internalid" LIMIT 1;
          IF next_rank IS NULL THEN
            spacing := 1000;
          END IF;
          IF next_rank - low >= (crowd + 2) * 32 THEN
            spacing := (next_rank - low) / (crowd + 2);
          END IF;
          IF spacing IS NULL THEN
            crowd := crowd + 1;
            at_rank := next_rank;
            at_id := next_id;
          END IF;
        END LOOP;
        WHILE crowd > 0 LOOP
          SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
            AND s."rank" <= at_rank AND (s."rank" < at_rank OR s."internalid" < at_id) ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
          new_rank := low + (crowd + 1) * spacing;
          SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s."internalid" = at_id LIMIT 1;
          moved_path := CASE WHEN moved_level = '' THEN '' ELSE moved_level || ',' END || moved_rank;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = moved_level AND s."rank" = moved_rank AND s."internalid" < at_id LIMIT 1;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET "lineage" = CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || new_rank || substr((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C"), length(moved_path) + 1)
              WHERE ((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-');
          END IF;
          UPDATE cgiapp_structure SET "lineage" = new_level, "rank" = new_rank
            WHERE cgiapp_structure."internalid" = at_id;
          crowd := crowd - 1;
          at_rank := next_rank;
          at_id := next_id;
        END LOOP;
        SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO new_level, low FROM cgiapp_structure s WHERE s."internalid" = parent_id LIMIT 1;
      END IF;
      new_level := CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || low;
    END IF;
    SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO old_level, old_rank FROM cgiapp_structure s WHERE s."internalid" = page_id LIMIT 1;
    new_level := coalesce(new_level, old_level, '');
    IF (new_level COLLATE "C" >= CASE WHEN old_level = '' THEN '' ELSE old_level || ',' END || old_rank AND new_level COLLATE "C" < CASE WHEN old_level = '' THEN '' ELSE old_level || ',' END || old_rank || '-') THEN
      RAISE EXCEPTION 'A page cannot be moved under itself or its own children: %', new_parent USING ERRCODE = 'integrity_constraint_violation';
    END IF;
    IF new_template IS NOT NULL THEN
      UPDATE cgiapp_structure SET "template" = new_template WHERE cgiapp_structure."internalid" = page_id;
    END IF;
    IF old_level IS NULL OR old_level <> new_level OR NEW."position" IS NOT NULL THEN
      low := NULL;
      IF NEW."position" > 1 THEN
        skipped := NEW."position" - 2;
        SELECT s."rank", s."internalid" INTO low, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
          AND s."internalid" <> page_id AND EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = s."internalid") ORDER BY s."rank", s."internalid" LIMIT 1 OFFSET skipped;
      END IF;
      IF low IS NULL AND coalesce(NEW."position", 0) <> 1 THEN
        SELECT s."rank", s."internalid" INTO low, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
          AND s."internalid" <> page_id ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
      END IF;
      IF low IS NULL THEN
        SELECT s."rank", s."internalid" INTO high, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
          AND s."internalid" <> page_id ORDER BY s."rank", s."internalid" LIMIT 1;
      END IF;
      IF low IS NOT NULL THEN
        SELECT s."rank", s."internalid" INTO high, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
          AND s."internalid" <> page_id AND s."rank" >= low AND (s."rank" > low OR s."internalid" > low_id) ORDER BY s."rank", s."internalid" LIMIT 1;
      END IF;
      IF old_rank IS NULL OR NOT (old_level = new_level AND coalesce(low < old_rank, true) AND coalesce(old_rank < high, true)) THEN
        IF low IS NULL THEN
          low := coalesce(high - 2000, 0);
          low_id := 0;
        END IF;
        spacing := coalesce((high - low) / 2, 1000);
        IF spacing = 0 THEN
          crowd := 0;
          spacing := NULL;
          at_rank := low;
          at_id := low_id;
          WHILE spacing IS NULL LOOP
            SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
              AND s."rank" >= at_rank AND (s."rank" > at_rank OR s."internalid" > at_id) ORDER BY s."rank", s."internalid" LIMIT 1;
            IF next_rank IS NULL THEN
              spacing := 1000;
            END IF;
            IF next_rank - low >= (crowd + 2) * 32 THEN
              spacing := (next_rank - low) / (crowd + 2);
            END IF;
            IF spacing IS NULL THEN
              crowd := crowd + 1;
              at_rank := next_rank;
              at_id := next_id;
            END IF;
          END LOOP;
          WHILE crowd > 0 LOOP
            SELECT s."rank", s."internalid" INTO next_rank, next_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
              AND s."rank" <= at_rank AND (s."rank" < at_rank OR s."internalid" < at_id) ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
            new_rank := low + (crowd + 1) * spacing;
            SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s."internalid" = at_id LIMIT 1;
            moved_path := CASE WHEN moved_level = '' THEN '' ELSE moved_level || ',' END || moved_rank;
            SELECT 1 INTO hit FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = moved_level AND s."rank" = moved_rank AND s."internalid" < at_id LIMIT 1;
            IF hit IS NULL AND moved_path IS NOT NULL THEN
              UPDATE cgiapp_structure
                SET "lineage" = CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || new_rank || substr((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C"), length(moved_path) + 1)
                WHERE ((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-');
            END IF;
            UPDATE cgiapp_structure SET "lineage" = new_level, "rank" = new_rank
              WHERE cgiapp_structure."internalid" = at_id;
            crowd := crowd - 1;
            at_rank := next_rank;
            at_id := next_id;
          END LOOP;
        END IF;
        new_rank := low + spacing;
        IF old_level IS NOT NULL THEN
          SELECT (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C"), s."rank" INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s."internalid" = page_id LIMIT 1;
          moved_path := CASE WHEN moved_level = '' THEN '' ELSE moved_level || ',' END || moved_rank;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = moved_level AND s."rank" = moved_rank AND s."internalid" < page_id LIMIT 1;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET "lineage" = CASE WHEN new_level = '' THEN '' ELSE new_level || ',' END || new_rank || substr((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C"), length(moved_path) + 1)
              WHERE ((replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" >= moved_path AND (replace(coalesce(cgiapp_structure."lineage", ''), ' ', '') COLLATE "C") COLLATE "C" < moved_path || '-');
          END IF;
          UPDATE cgiapp_structure SET "lineage" = new_level, "rank" = new_rank
            WHERE cgiapp_structure."internalid" = page_id;
        END IF;
        IF old_level IS NULL THEN
          new_template := new_template;
          IF new_template IS NULL THEN
            new_template := 'page.sbnhtml';
          END IF;
          INSERT INTO cgiapp_structure ("internalid", "lineage", "rank", "template") OVERRIDING SYSTEM VALUE VALUES (page_id, new_level, new_rank, new_template);
        END IF;
      END IF;
    END IF;
  END IF;
  IF NEW."pageid"::text IS DISTINCT FROM OLD."pageid"::text
    OR NEW."lang"::text IS DISTINCT FROM OLD."lang"::text
    OR NEW."internalid"::text IS DISTINCT FROM OLD."internalid"::text
    OR NEW."title"::text IS DISTINCT FROM OLD."title"::text
    OR NEW."description"::text IS DISTINCT FROM OLD."description"::text
    OR NEW."body"::text IS DISTINCT FROM OLD."body"::text
    OR NEW."isdraft"::text IS DISTINCT FROM OLD."isdraft"::text
    OR NEW."publishat"::text IS DISTINCT FROM OLD."publishat"::text
    OR NEW."unpublishat"::text IS DISTINCT FROM OLD."unpublishat"::text
    OR NEW."inmenu"::text IS DISTINCT FROM OLD."inmenu"::text THEN
    UPDATE cgiapp_pages p SET "pageid" = CASE WHEN NEW."pageid"::text IS DISTINCT FROM OLD."pageid"::text THEN NEW."pageid" ELSE p."pageid" END,
      "lang" = CASE WHEN NEW."lang"::text IS DISTINCT FROM OLD."lang"::text THEN NEW."lang" ELSE p."lang" END,
      "internalid" = CASE WHEN NEW."internalid"::text IS DISTINCT FROM OLD."internalid"::text THEN NEW."internalid" ELSE p."internalid" END,
      "title" = CASE WHEN NEW."title"::text IS DISTINCT FROM OLD."title"::text THEN NEW."title" ELSE p."title" END,
      "description" = CASE WHEN NEW."description"::text IS DISTINCT FROM OLD."description"::text THEN NEW."description" ELSE p."description" END,
      "body" = CASE WHEN NEW."body"::text IS DISTINCT FROM OLD."body"::text THEN NEW."body" ELSE p."body" END,
      "isdraft" = CASE WHEN NEW."isdraft"::text IS DISTINCT FROM OLD."isdraft"::text THEN NEW."isdraft" ELSE p."isdraft" END,
      "publishat" = CASE WHEN NEW."publishat"::text IS DISTINCT FROM OLD."publishat"::text THEN NEW."publishat" ELSE p."publishat" END,
      "unpublishat" = CASE WHEN NEW."unpublishat"::text IS DISTINCT FROM OLD."unpublishat"::text THEN NEW."unpublishat" ELSE p."unpublishat" END,
      "inmenu" = CASE WHEN NEW."inmenu"::text IS DISTINCT FROM OLD."inmenu"::text THEN NEW."inmenu" ELSE p."inmenu" END
    WHERE p."lang" = OLD."lang" AND p."internalid" = OLD."internalid" AND p."pageid" = OLD."pageid"
      AND (p."pageid"::text IS NOT DISTINCT FROM OLD."pageid"::text OR NOT (NEW."pageid"::text IS DISTINCT FROM OLD."pageid"::text))
      AND (p."lang"::text IS NOT DISTINCT FROM OLD."lang"::text OR NOT (NEW."lang"::text IS DISTINCT FROM OLD."lang"::text))
      AND (p."internalid"::text IS NOT DISTINCT FROM OLD."internalid"::text OR NOT (NEW."internalid"::text IS DISTINCT FROM OLD."internalid"::text))
      AND (p."title"::text IS NOT DISTINCT FROM OLD."title"::text OR NOT (NEW."title"::text IS DISTINCT FROM OLD."title"::text))
      AND (p."description"::text IS NOT DISTINCT FROM OLD."description"::text OR NOT (NEW."description"::text IS DISTINCT FROM OLD."description"::text))
      AND (p."body"::text IS NOT DISTINCT FROM OLD."body"::text OR NOT (NEW."body"::text IS DISTINCT FROM OLD."body"::text))
      AND (p."isdraft"::text IS NOT DISTINCT FROM OLD."isdraft"::text OR NOT (NEW."isdraft"::text IS DISTINCT FROM OLD."isdraft"::text))
      AND (p."publishat"::text IS NOT DISTINCT FROM OLD."publishat"::text OR NOT (NEW."publishat"::text IS DISTINCT FROM OLD."publishat"::text))
      AND (p."unpublishat"::text IS NOT DISTINCT FROM OLD."unpublishat"::text OR NOT (NEW."unpublishat"::text IS DISTINCT FROM OLD."unpublishat"::text))
      AND (p."inmenu"::text IS NOT DISTINCT FROM OLD."inmenu"::text OR NOT (NEW."inmenu"::text IS DISTINCT FROM OLD."inmenu"::text));
    IF NOT FOUND THEN
      RAISE EXCEPTION 'Another editor has just changed the page, so try again: %', OLD."pageid" USING ERRCODE = 'serialization_failure';
    END IF;
  END IF;
  RETURN NEW;
END $$;

CREATE FUNCTION public.cgiapp_structure_ranked() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET enable_seqscan TO 'off'
    SET jit TO 'off'
    SET search_path TO 'public', 'pg_temp'
    AS $$
#variable_conflict use_variable
DECLARE
  page_id bigint; parent_id bigint; hit bigint; old_rank bigint; new_rank bigint; low bigint; low_id bigint; high bigint; skipped bigint; crowd bigint; spacing bigint; at_rank bigint; at_id bigint; next_rank bigint; next_id bigint; moved_rank bigint;
  old_level text; new_level text; moved_level text; moved_path text;
  new_template text; new_parent text;
BEGIN
  PERFORM cgiapp_lock_tree();
  new_level := (replace(coalesce(NEW."lineage", ''), ' ', '') COLLATE "C");
  SELECT s."rank", s."internalid" INTO low, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
    AND s."rank" = NEW."rank" AND s."internalid" <> NEW."internalid" ORDER BY s."rank", s."internalid" LIMIT 1;
  IF low IS NOT NULL THEN
    SELECT s."rank", s."internalid" INTO low, low_id FROM cgiapp_structure s WHERE (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") = new_level AND s."rank" IS NOT NULL
      AND true ORDER BY s."rank" DESC, s."internalid" DESC LIMIT 1;
    NEW."rank" := low + 1000;
  END IF;
  RETURN NEW;
END $$;

CREATE FUNCTION public.cgiapp_tree_rows() RETURNS TABLE(pageid text, lang character varying, internalid bigint, parent text, "position" bigint, depth integer, title text)
    LANGUAGE sql STABLE
    AS $_$
SELECT p."pageid" AS pageId, p."lang" AS lang,
  p."internalid" AS internalId,
  CASE WHEN places.level = '' THEN '/' ELSE coalesce(
    (SELECT q."pageid" FROM cgiapp_pages q
      WHERE q."lang" = p."lang" AND q."internalid" = (SELECT a."internalid" FROM cgiapp_structure a
    WHERE (replace(coalesce(a."lineage", ''), ' ', '') COLLATE "C") = rtrim(rtrim(places.level, '-0123456789'), ',') AND a."rank" = substring(places.level FROM '-?[0-9]{1,18}$')::bigint ORDER BY a."internalid" LIMIT 1) LIMIT 1),
    (SELECT q."pageid" FROM cgiapp_pages q
      WHERE q."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND q."internalid" = (SELECT a."internalid" FROM cgiapp_structure a
    WHERE (replace(coalesce(a."lineage", ''), ' ', '') COLLATE "C") = rtrim(rtrim(places.level, '-0123456789'), ',') AND a."rank" = substring(places.level FROM '-?[0-9]{1,18}$')::bigint ORDER BY a."internalid" LIMIT 1) ORDER BY q."lang" LIMIT 1)) END AS parent,
  places.place AS "position",
  CASE WHEN places.level = '' THEN 0 ELSE length(places.level) - length(replace(places.level, ',', '')) + 1 END AS depth,
  p."title" AS title
FROM (
  SELECT s."internalid" AS id, (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") AS level,
    row_number() OVER (PARTITION BY (replace(coalesce(s."lineage", ''), ' ', '') COLLATE "C") ORDER BY coalesce(s."rank", 0), s."internalid") AS place
  FROM cgiapp_structure s WHERE s."internalid" IN (SELECT q."internalid" FROM cgiapp_pages q)
) places JOIN cgiapp_pages p
  ON p."lang" IN (SELECT l."lang" FROM cgiapp_lang l) AND p."internalid" = places.id
$_$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.cgiapp_history (
    id bigint NOT NULL,
    editedat timestamp without time zone DEFAULT (statement_timestamp() AT TIME ZONE 'UTC'::text) NOT NULL,
    tablename text NOT NULL,
    operation text NOT NULL,
    lang text,
    internalid bigint,
    item text,
    changed text,
    oldrow text,
    newrow text,
    batch text,
    author text
);

ALTER TABLE public.cgiapp_history ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cgiapp_history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE SEQUENCE public.cgiapp_internal_ids
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

CREATE TABLE public.cgiapp_lang (
    lang character varying(64) NOT NULL,
    "collation" text,
    fallbacklang character varying(64)
);

CREATE TABLE public.cgiapp_loops (
    lang character varying(64) NOT NULL,
    internalid bigint,
    loopname text NOT NULL,
    lineage text DEFAULT ''::text NOT NULL,
    rank integer DEFAULT 0 NOT NULL,
    param text NOT NULL,
    value text
);

ALTER TABLE ONLY public.cgiapp_loops REPLICA IDENTITY FULL;

CREATE TABLE public.cgiapp_pages (
    pageid text NOT NULL,
    lang character varying(64) NOT NULL,
    internalid bigint NOT NULL,
    title text,
    description text,
    body text,
    isdraft boolean DEFAULT false,
    publishat timestamp without time zone,
    unpublishat timestamp without time zone,
    inmenu boolean DEFAULT true
);

CREATE TABLE public.cgiapp_redirects (
    pageid text NOT NULL,
    lang character varying(64),
    internalid bigint,
    url text,
    status integer DEFAULT 301
);

CREATE TABLE public.cgiapp_schema (
    name text NOT NULL,
    value text NOT NULL
);

CREATE VIEW public.cgiapp_site AS
 SELECT cgiapp_site_rows.pageid,
    cgiapp_site_rows.lang,
    cgiapp_site_rows.internalid,
    cgiapp_site_rows.title,
    cgiapp_site_rows.description,
    cgiapp_site_rows.body,
    cgiapp_site_rows.isdraft,
    cgiapp_site_rows.publishat,
    cgiapp_site_rows.unpublishat,
    cgiapp_site_rows.inmenu,
    cgiapp_site_rows.template,
    cgiapp_site_rows.parent,
    cgiapp_site_rows."position",
    cgiapp_site_rows.translates
   FROM public.cgiapp_site_rows() cgiapp_site_rows(pageid, lang, internalid, title, description, body, isdraft, publishat, unpublishat, inmenu, template, parent, "position", translates);

CREATE TABLE public.cgiapp_structure (
    internalid bigint DEFAULT public.cgiapp_next_internal_id() NOT NULL,
    template text DEFAULT 'page.sbnhtml'::text NOT NULL,
    lastmod date,
    changefreq text,
    priority numeric(4,3) DEFAULT 0.5,
    lineage text DEFAULT ''::text NOT NULL,
    rank integer DEFAULT 1000 NOT NULL
);

CREATE TABLE public.cgiapp_tags (
    internalid bigint NOT NULL,
    lang character varying(64),
    tag text NOT NULL
);

ALTER TABLE ONLY public.cgiapp_tags REPLICA IDENTITY FULL;

CREATE VIEW public.cgiapp_tree AS
 SELECT cgiapp_tree_rows.pageid,
    cgiapp_tree_rows.lang,
    cgiapp_tree_rows.internalid,
    cgiapp_tree_rows.parent,
    cgiapp_tree_rows."position",
    cgiapp_tree_rows.depth,
    cgiapp_tree_rows.title
   FROM public.cgiapp_tree_rows() cgiapp_tree_rows(pageid, lang, internalid, parent, "position", depth, title);

CREATE TABLE public.cgiapp_values (
    lang character varying(64) NOT NULL,
    internalid bigint,
    param text NOT NULL,
    value text
);

ALTER TABLE ONLY public.cgiapp_values REPLICA IDENTITY FULL;

ALTER TABLE ONLY public.cgiapp_site ALTER COLUMN isdraft SET DEFAULT false;

ALTER TABLE ONLY public.cgiapp_site ALTER COLUMN inmenu SET DEFAULT true;

COPY public.cgiapp_history (id, editedat, tablename, operation, lang, internalid, item, changed, oldrow, newrow, batch, author) FROM stdin;
1	2026-12-26 09:29:06.608632		INIT	\N	\N	\N	\N	\N	\N	\N	\N
2	2026-12-26 09:29:06.724692	lang	INSERT	en	\N	\N	\N	\N	{"lang":"en","collation":null,"fallbacklang":null}	13922 2026-12-26 09:29:06.724692+00	admin
3	2026-12-26 09:29:06.724692	lang	INSERT	de	\N	\N	\N	\N	{"lang":"de","collation":null,"fallbacklang":"en"}	13922 2026-12-26 09:29:06.724692+00	admin
4	2026-12-26 09:29:06.731191	structure	INSERT	\N	1	\N	\N	\N	{"internalid":1,"template":"page.sbnhtml","lastmod":null,"changefreq":null,"priority":0.500,"lineage":"","rank":1000}	13923 2026-12-26 09:29:06.731191+00	admin
5	2026-12-26 09:29:06.731191	pages	INSERT	en	1	en/old	\N	\N	{"pageid":"en/old","lang":"en","internalid":1,"title":"First","description":null,"body":null,"isdraft":false,"publishat":null,"unpublishat":null,"inmenu":true}	13923 2026-12-26 09:29:06.731191+00	admin
6	2026-12-26 09:29:06.7384	pages	INSERT	de	1	de/erste	\N	\N	{"pageid":"de/erste","lang":"de","internalid":1,"title":"Größe","description":null,"body":null,"isdraft":false,"publishat":null,"unpublishat":null,"inmenu":true}	13924 2026-12-26 09:29:06.7384+00	admin
7	2026-12-26 09:29:06.739311	structure	INSERT	\N	2	\N	\N	\N	{"internalid":2,"template":"page.sbnhtml","lastmod":null,"changefreq":null,"priority":0.500,"lineage":"1000","rank":1000}	13925 2026-12-26 09:29:06.739311+00	admin
8	2026-12-26 09:29:06.739311	pages	INSERT	en	2	en/post	\N	\N	{"pageid":"en/post","lang":"en","internalid":2,"title":"Post","description":null,"body":null,"isdraft":false,"publishat":null,"unpublishat":null,"inmenu":false}	13925 2026-12-26 09:29:06.739311+00	admin
9	2026-12-26 09:29:06.740827	tags	INSERT	en	2	beans	\N	\N	{"internalid":2,"lang":"en","tag":"beans"}	13926 2026-12-26 09:29:06.740827+00	admin
10	2026-12-26 09:29:06.742698	values	INSERT	en	\N	footer	\N	\N	{"lang":"en","internalid":null,"param":"footer","value":"Foot"}	13927 2026-12-26 09:29:06.742698+00	admin
11	2026-12-26 09:29:06.744103	loops	INSERT	en	\N	list//0/name	\N	\N	{"lang":"en","internalid":null,"loopname":"list","lineage":"","rank":0,"param":"name","value":"One"}	13928 2026-12-26 09:29:06.744103+00	admin
12	2026-12-26 09:29:06.745596	redirects	INSERT	\N	\N	shop/*	\N	\N	{"pageid":"shop/*","lang":null,"internalid":null,"url":null,"status":410}	13929 2026-12-26 09:29:06.745596+00	admin
13	2026-12-26 09:29:06.74804	pages	UPDATE	en	1	en/new	pageid,title	{"pageid":"en/old","lang":"en","internalid":1,"title":"First","description":null,"body":null,"isdraft":false,"publishat":null,"unpublishat":null,"inmenu":true}	{"pageid":"en/new","lang":"en","internalid":1,"title":"Edited","description":null,"body":null,"isdraft":false,"publishat":null,"unpublishat":null,"inmenu":true}	13930 2026-12-26 09:29:06.74804+00	admin
14	2026-12-26 09:29:06.74804	redirects	INSERT	en	1	en/old	\N	\N	{"pageid":"en/old","lang":"en","internalid":1,"url":null,"status":301}	13930 2026-12-26 09:29:06.74804+00	admin
\.

COPY public.cgiapp_lang (lang, "collation", fallbacklang) FROM stdin;
en	\N	\N
de	\N	en
\.

COPY public.cgiapp_loops (lang, internalid, loopname, lineage, rank, param, value) FROM stdin;
en	\N	list		0	name	One
\.

COPY public.cgiapp_pages (pageid, lang, internalid, title, description, body, isdraft, publishat, unpublishat, inmenu) FROM stdin;
de/erste	de	1	Größe	\N	\N	f	\N	\N	t
en/post	en	2	Post	\N	\N	f	\N	\N	f
en/new	en	1	Edited	\N	\N	f	\N	\N	t
\.

COPY public.cgiapp_redirects (pageid, lang, internalid, url, status) FROM stdin;
shop/*	\N	\N	\N	410
en/old	en	1	\N	301
\.

COPY public.cgiapp_schema (name, value) FROM stdin;
views	8f4ba610e9004d79
rows:structure	0
rows:pages	0
rows:lang	0
rows:values	0
rows:loops	0
rows:redirects	0
rows:tags	0
recorded	d0f2eb75ca01796c
format	2
\.

COPY public.cgiapp_structure (internalid, template, lastmod, changefreq, priority, lineage, rank) FROM stdin;
1	page.sbnhtml	\N	\N	0.500		1000
2	page.sbnhtml	\N	\N	0.500	1000	1000
\.

COPY public.cgiapp_tags (internalid, lang, tag) FROM stdin;
2	en	beans
\.

COPY public.cgiapp_values (lang, internalid, param, value) FROM stdin;
en	\N	footer	Foot
\.

SELECT pg_catalog.setval('public.cgiapp_history_id_seq', 14, true);

SELECT pg_catalog.setval('public.cgiapp_internal_ids', 2, true);

ALTER TABLE ONLY public.cgiapp_history
    ADD CONSTRAINT cgiapp_history_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.cgiapp_lang
    ADD CONSTRAINT cgiapp_lang_pkey PRIMARY KEY (lang);

ALTER TABLE ONLY public.cgiapp_loops
    ADD CONSTRAINT cgiapp_loops_lang_internalid_loopname_lineage_rank_param_key UNIQUE (lang, internalid, loopname, lineage, rank, param);

ALTER TABLE ONLY public.cgiapp_pages
    ADD CONSTRAINT cgiapp_pages_pageid_key UNIQUE (pageid);

ALTER TABLE ONLY public.cgiapp_pages
    ADD CONSTRAINT cgiapp_pages_pkey PRIMARY KEY (lang, internalid);

ALTER TABLE ONLY public.cgiapp_redirects
    ADD CONSTRAINT cgiapp_redirects_pkey PRIMARY KEY (pageid);

ALTER TABLE ONLY public.cgiapp_schema
    ADD CONSTRAINT cgiapp_schema_pkey PRIMARY KEY (name);

ALTER TABLE ONLY public.cgiapp_structure
    ADD CONSTRAINT cgiapp_structure_pkey PRIMARY KEY (internalid);

ALTER TABLE ONLY public.cgiapp_tags
    ADD CONSTRAINT cgiapp_tags_internalid_lang_tag_key UNIQUE (internalid, lang, tag);

ALTER TABLE ONLY public.cgiapp_values
    ADD CONSTRAINT cgiapp_values_lang_internalid_param_key UNIQUE (lang, internalid, param);

CREATE INDEX cgiapp_history_page ON public.cgiapp_history USING btree (internalid, lang);

CREATE INDEX cgiapp_pages_newest ON public.cgiapp_pages USING btree (lang, publishat NULLS FIRST, internalid);

CREATE INDEX cgiapp_pages_publishat ON public.cgiapp_pages USING btree (publishat);

CREATE INDEX cgiapp_pages_unpublishat ON public.cgiapp_pages USING btree (unpublishat);

CREATE INDEX cgiapp_redirects_page ON public.cgiapp_redirects USING btree (internalid);

CREATE INDEX cgiapp_structure_level ON public.cgiapp_structure USING btree (lineage, rank);

CREATE INDEX cgiapp_structure_tree ON public.cgiapp_structure USING btree (replace(COALESCE(lineage, ''::text), ' '::text, ''::text) COLLATE "C", rank, internalid);

CREATE INDEX cgiapp_tags_tag ON public.cgiapp_tags USING btree (tag, internalid);

CREATE TRIGGER cgiapp_lang_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_lang FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('lang');

CREATE TRIGGER cgiapp_lang_truncated BEFORE TRUNCATE ON public.cgiapp_lang FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('lang');

CREATE TRIGGER cgiapp_loops_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_loops FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('loops');

CREATE TRIGGER cgiapp_loops_truncated BEFORE TRUNCATE ON public.cgiapp_loops FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('loops');

CREATE TRIGGER cgiapp_pages_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_pages FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('pages');

CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE ON public.cgiapp_pages FOR EACH ROW EXECUTE FUNCTION public.cgiapp_leave_redirect();

CREATE TRIGGER cgiapp_pages_scheduled BEFORE INSERT OR UPDATE ON public.cgiapp_pages FOR EACH ROW WHEN ((LOCALTIMESTAMP <> (now() AT TIME ZONE 'UTC'::text))) EXECUTE FUNCTION public.cgiapp_now_in_utc();

CREATE TRIGGER cgiapp_pages_truncated BEFORE TRUNCATE ON public.cgiapp_pages FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('pages');

CREATE TRIGGER cgiapp_redirects_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_redirects FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('redirects');

CREATE TRIGGER cgiapp_redirects_truncated BEFORE TRUNCATE ON public.cgiapp_redirects FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('redirects');

CREATE TRIGGER cgiapp_site_delete INSTEAD OF DELETE ON public.cgiapp_site FOR EACH ROW EXECUTE FUNCTION public.cgiapp_site_delete();

CREATE TRIGGER cgiapp_site_deleted AFTER DELETE ON public.cgiapp_site FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_site_deleted();

CREATE TRIGGER cgiapp_site_insert INSTEAD OF INSERT ON public.cgiapp_site FOR EACH ROW EXECUTE FUNCTION public.cgiapp_site_insert();

CREATE TRIGGER cgiapp_site_update INSTEAD OF UPDATE ON public.cgiapp_site FOR EACH ROW EXECUTE FUNCTION public.cgiapp_site_update();

CREATE TRIGGER cgiapp_structure_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_structure FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('structure');

CREATE TRIGGER cgiapp_structure_ranked BEFORE INSERT ON public.cgiapp_structure FOR EACH ROW WHEN (((new.rank = 1000) AND (current_setting('pagelookup.undoing'::text, true) IS DISTINCT FROM 'on'::text))) EXECUTE FUNCTION public.cgiapp_structure_ranked();

CREATE TRIGGER cgiapp_structure_truncated BEFORE TRUNCATE ON public.cgiapp_structure FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('structure');

CREATE TRIGGER cgiapp_tags_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_tags FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('tags');

CREATE TRIGGER cgiapp_tags_truncated BEFORE TRUNCATE ON public.cgiapp_tags FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('tags');

CREATE TRIGGER cgiapp_values_edited AFTER INSERT OR DELETE OR UPDATE ON public.cgiapp_values FOR EACH ROW EXECUTE FUNCTION public.cgiapp_record_edit('values');

CREATE TRIGGER cgiapp_values_truncated BEFORE TRUNCATE ON public.cgiapp_values FOR EACH STATEMENT EXECUTE FUNCTION public.cgiapp_record_edit('values');

REVOKE ALL ON FUNCTION public.cgiapp_leave_redirect() FROM PUBLIC;

REVOKE ALL ON FUNCTION public.cgiapp_record_edit() FROM PUBLIC;

REVOKE ALL ON FUNCTION public.cgiapp_structure_ranked() FROM PUBLIC;

GRANT SELECT,INSERT,DELETE,UPDATE ON TABLE public.cgiapp_site TO PUBLIC;

GRANT SELECT ON TABLE public.cgiapp_tree TO PUBLIC;

