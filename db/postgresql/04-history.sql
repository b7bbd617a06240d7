-- The functions for the history triggers, which init adds.
-- This file is generated from the steps of `pagelookup init`.

CREATE OR REPLACE FUNCTION cgiapp_recorded_row(cells anyelement, relation oid) RETURNS json
LANGUAGE plpgsql AS $$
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
END $$;

CREATE OR REPLACE FUNCTION cgiapp_record(role text, old_row json, new_row json) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
  old_cells json := replace(old_row::text, E'\\u', E'\\t');
  new_cells json := replace(new_row::text, E'\\u', E'\\t');
  cells json;
BEGIN
  IF old_row::text = new_row::text THEN
    RETURN;
  END IF;
  cells := (SELECT json_object_agg(lower(key), value) FROM json_each(coalesce(new_cells, old_cells))
    WHERE lower(key) IN ('lang', 'internalid', 'pageid', 'param', 'loopname', 'lineage', 'rank', 'tag', 'menu', 'position', 'path'));
  INSERT INTO cgiapp_history (tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
  VALUES (role, CASE WHEN old_row IS NULL THEN 'INSERT' WHEN new_row IS NULL
    THEN 'DELETE' ELSE 'UPDATE' END,
    cells ->> 'lang', substring(cells ->> 'internalid' FROM '^-?[0-9]{1,18}$')::bigint,
    CASE role
      WHEN 'values' THEN cells ->> 'param'
      WHEN 'tags' THEN cells ->> 'tag'
      WHEN 'files' THEN cells ->> 'path'
      WHEN 'menus' THEN format('%s/%s',
        cells ->> 'menu', cells ->> 'position')
      WHEN 'loops' THEN format('%s/%s/%s/%s',
        cells ->> 'loopname', cells ->> 'lineage', cells ->> 'rank', cells ->> 'param')
      ELSE cells ->> 'pageid'
    END,
    CASE WHEN old_row IS NOT NULL AND new_row IS NOT NULL THEN (
      SELECT string_agg(key, ',') FROM json_each(new_cells) WHERE value::text <> (old_cells -> key)::text)
    END,
    old_row::text, new_row::text, txid_current() || ' ' || now()::text, session_user);
END $$;

CREATE OR REPLACE FUNCTION cgiapp_record_edit() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER
SET timezone = 'UTC' SET extra_float_digits = 3 SET bytea_output = 'hex' SET intervalstyle = 'postgres'
SET datestyle = 'ISO' AS $$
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
END $$;
DO $$ BEGIN
  EXECUTE format('ALTER FUNCTION cgiapp_record_edit() SET search_path = %s, pg_temp',
    (SELECT string_agg(quote_ident(name), ', ') FROM unnest(current_schemas(false)) name));
END $$;
REVOKE ALL ON FUNCTION cgiapp_record_edit() FROM PUBLIC;

CREATE OR REPLACE FUNCTION cgiapp_record_file_edit() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
SET timezone = 'UTC' SET extra_float_digits = 3 SET bytea_output = 'hex' SET intervalstyle = 'postgres'
SET datestyle = 'ISO' AS $$
DECLARE
  gone record;
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    FOR gone IN SELECT * FROM cgiapp_files LOOP
      INSERT INTO cgiapp_history_files (version, keptAt, content)
      SELECT version, statement_timestamp() AT TIME ZONE 'UTC', content FROM (SELECT gone.version, gone.content) old_file
      ON CONFLICT (version) DO UPDATE SET keptAt = excluded.keptAt;
      gone.content := NULL;
      PERFORM cgiapp_record('files', cgiapp_recorded_row(gone, TG_RELID), NULL);
    END LOOP;
    RETURN NULL;
  END IF;
  IF TG_OP = 'DELETE' OR OLD.version <> NEW.version THEN
      INSERT INTO cgiapp_history_files (version, keptAt, content)
      SELECT version, statement_timestamp() AT TIME ZONE 'UTC', content FROM (SELECT OLD.version, OLD.content) old_file
      ON CONFLICT (version) DO UPDATE SET keptAt = excluded.keptAt;
  END IF;
  OLD.content := NULL;
  NEW.content := NULL;
  PERFORM cgiapp_record('files',
    CASE WHEN TG_OP <> 'INSERT' THEN cgiapp_recorded_row(OLD, TG_RELID) END,
    CASE WHEN TG_OP <> 'DELETE' THEN cgiapp_recorded_row(NEW, TG_RELID) END);
  RETURN NULL;
END $$;
DO $$ BEGIN
  EXECUTE format('ALTER FUNCTION cgiapp_record_file_edit() SET search_path = %s, pg_temp',
    (SELECT string_agg(quote_ident(name), ', ') FROM unnest(current_schemas(false)) name));
END $$;
REVOKE ALL ON FUNCTION cgiapp_record_file_edit() FROM PUBLIC;
