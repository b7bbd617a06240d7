-- Records every edit. The rows are taken whole, so a new column needs no new trigger.
-- `pagelookup init` puts the triggers that call these functions on each table, and --dry-run prints them.

CREATE OR REPLACE FUNCTION cgiapp_record(role text, old_row json, new_row json) RETURNS void
LANGUAGE sql AS $$
  INSERT INTO cgiapp_history (tableName, operation, lang, internalId, item, changed, oldRow, newRow)
  SELECT role, CASE WHEN old_row IS NULL THEN 'INSERT' WHEN new_row IS NULL THEN 'DELETE' ELSE 'UPDATE' END,
    cells ->> 'lang', substring(cells ->> 'internalid' FROM '^-?[0-9]{1,18}$')::bigint,
    CASE role
      WHEN 'values' THEN cells ->> 'param'
      WHEN 'loops' THEN concat(cells ->> 'loopname', '/', cells ->> 'lineage', '/', cells ->> 'rank', '/', cells ->> 'param')
      ELSE cells ->> 'pageid'
    END,
    (SELECT string_agg(key, ',') FROM json_each(new_row) WHERE value::text <> (old_row -> key)::text),
    old_row::text, new_row::text
  FROM (SELECT json_object_agg(lower(key), value) AS cells FROM json_each(coalesce(new_row, old_row))) lowered
  WHERE old_row::text IS DISTINCT FROM new_row::text
$$;

-- The settings make a row's text the same from every client.
CREATE OR REPLACE FUNCTION cgiapp_record_edit() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT
SET timezone = 'UTC' SET extra_float_digits = 3 SET bytea_output = 'hex' SET intervalstyle = 'postgres' AS $$
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    EXECUTE format('SELECT cgiapp_record($1, to_json(gone.*), NULL) FROM %s gone', TG_RELID::regclass) USING TG_ARGV[0];
  ELSE
    PERFORM cgiapp_record(TG_ARGV[0], CASE WHEN TG_OP <> 'INSERT' THEN to_json(OLD) END, CASE WHEN TG_OP <> 'DELETE' THEN to_json(NEW) END);
  END IF;
  RETURN NULL;
END $$;
