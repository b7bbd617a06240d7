-- The site's tables. A table that exists is left as it is.
-- Names are not quoted, so editors can type pageId in any case. Only "collation" is a reserved word.

CREATE SEQUENCE IF NOT EXISTS cgiapp_internal_ids;

-- An identity column would collide with the ids that editors type themselves.
CREATE OR REPLACE FUNCTION cgiapp_next_internal_id() RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
  highest bigint := (SELECT max(internalId) FROM cgiapp_structure);
BEGIN
  PERFORM setval('cgiapp_internal_ids', highest) FROM cgiapp_internal_ids WHERE highest >= last_value;
  RETURN nextval('cgiapp_internal_ids');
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

CREATE TABLE IF NOT EXISTS cgiapp_lang (
  lang varchar(64) PRIMARY KEY,
  "collation" text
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
