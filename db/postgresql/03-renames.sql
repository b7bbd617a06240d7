-- The triggers on pages, such as that for a redirect after a rename.
-- This file is generated from the steps of `pagelookup init`.

CREATE OR REPLACE FUNCTION cgiapp_leave_redirect() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER AS $$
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
DO $$ BEGIN
  EXECUTE format('ALTER FUNCTION cgiapp_leave_redirect() SET search_path = %s, pg_temp',
    (SELECT string_agg(quote_ident(name), ', ') FROM unnest(current_schemas(false)) name));
END $$;
REVOKE ALL ON FUNCTION cgiapp_leave_redirect() FROM PUBLIC;

CREATE OR REPLACE FUNCTION cgiapp_now_in_utc() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
  second CONSTANT interval := '1 second';
BEGIN
  IF pg_typeof(NEW.publishat) = 'timestamp'::regtype THEN
    IF NEW.publishat IS DISTINCT FROM OLD.publishat AND (NEW.publishat BETWEEN localtimestamp - second AND localtimestamp + second
      OR NEW.publishat BETWEEN clock_timestamp()::timestamp - second AND clock_timestamp()::timestamp + second) THEN
      NEW.publishat := least(NEW.publishat::timestamptz, clock_timestamp()) AT TIME ZONE 'UTC';
    END IF;
  END IF;
  IF pg_typeof(NEW.unpublishat) = 'timestamp'::regtype THEN
    IF NEW.unpublishat IS DISTINCT FROM OLD.unpublishat AND (NEW.unpublishat BETWEEN localtimestamp - second AND localtimestamp + second
      OR NEW.unpublishat BETWEEN clock_timestamp()::timestamp - second AND clock_timestamp()::timestamp + second) THEN
      NEW.unpublishat := least(NEW.unpublishat::timestamptz, clock_timestamp()) AT TIME ZONE 'UTC';
    END IF;
  END IF;
  RETURN NEW;
EXCEPTION WHEN undefined_column THEN
  RETURN NEW;
END $$;

DROP TRIGGER IF EXISTS cgiapp_pages_renamed ON cgiapp_pages;
CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE ON cgiapp_pages
FOR EACH ROW EXECUTE FUNCTION cgiapp_leave_redirect();

DROP TRIGGER IF EXISTS cgiapp_pages_scheduled ON cgiapp_pages;
CREATE TRIGGER cgiapp_pages_scheduled BEFORE INSERT OR UPDATE ON cgiapp_pages
FOR EACH ROW WHEN (localtimestamp <> now() AT TIME ZONE 'UTC') EXECUTE FUNCTION cgiapp_now_in_utc();
