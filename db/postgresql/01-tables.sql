-- The tables of the classic schema.
-- This file is generated from the steps of `pagelookup init`.

CREATE SEQUENCE IF NOT EXISTS cgiapp_internal_ids;

CREATE OR REPLACE FUNCTION cgiapp_next_internal_id() RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER AS $$
DECLARE
  highest bigint := (SELECT max(internalid) FROM cgiapp_structure);
BEGIN
  PERFORM setval('cgiapp_internal_ids', highest) FROM cgiapp_internal_ids WHERE highest >= last_value;
  RETURN nextval('cgiapp_internal_ids');
END $$;
DO $$ BEGIN
  EXECUTE format('ALTER FUNCTION cgiapp_next_internal_id() SET search_path = %s, pg_temp',
    (SELECT string_agg(quote_ident(name), ', ') FROM unnest(current_schemas(false)) name));
END $$;

CREATE TABLE IF NOT EXISTS cgiapp_structure (
  internalId bigint PRIMARY KEY DEFAULT cgiapp_next_internal_id(),
  template text NOT NULL DEFAULT 'page.sbnhtml',
  lastmod date,
  changefreq text,
  priority numeric(4,3) DEFAULT 0.5,
  lineage text NOT NULL DEFAULT '',
  rank integer NOT NULL DEFAULT 1000
);

CREATE TABLE IF NOT EXISTS cgiapp_pages (
  pageId text NOT NULL UNIQUE,
  lang varchar(64) NOT NULL,
  internalId bigint NOT NULL,
  title text,
  description text,
  body text,
  PRIMARY KEY (lang, internalId)
);

CREATE TABLE IF NOT EXISTS cgiapp_lang (
  lang varchar(64) PRIMARY KEY,
  "collation" text
);

CREATE TABLE IF NOT EXISTS cgiapp_values (
  lang varchar(64) NOT NULL,
  internalId bigint,
  param text NOT NULL,
  value text,
  UNIQUE (lang, internalId, param)
);

CREATE TABLE IF NOT EXISTS cgiapp_loops (
  lang varchar(64) NOT NULL,
  internalId bigint,
  loopName text NOT NULL,
  lineage text NOT NULL DEFAULT '',
  rank integer NOT NULL DEFAULT 0,
  param text NOT NULL,
  value text,
  UNIQUE (lang, internalId, loopName, lineage, rank, param)
);
