-- The tables of the classic schema.
-- This file is generated from the steps of `pagelookup init`.

CREATE TABLE IF NOT EXISTS cgiapp_structure (
  internalId INTEGER PRIMARY KEY AUTOINCREMENT,
  template TEXT NOT NULL DEFAULT 'page.sbnhtml',
  lastmod DATE,
  changefreq TEXT,
  priority REAL DEFAULT 0.5,
  lineage TEXT NOT NULL DEFAULT '',
  rank INTEGER NOT NULL DEFAULT 1000
);

CREATE TABLE IF NOT EXISTS cgiapp_pages (
  pageId TEXT NOT NULL UNIQUE,
  lang TEXT NOT NULL,
  internalId INTEGER NOT NULL,
  title TEXT,
  description TEXT,
  body TEXT,
  PRIMARY KEY (lang, internalId)
);

CREATE TABLE IF NOT EXISTS cgiapp_lang (
  lang TEXT NOT NULL PRIMARY KEY,
  collation TEXT
);

CREATE TABLE IF NOT EXISTS cgiapp_values (
  lang TEXT NOT NULL,
  internalId INTEGER,
  param TEXT NOT NULL,
  value TEXT,
  UNIQUE (lang, internalId, param)
);

CREATE TABLE IF NOT EXISTS cgiapp_loops (
  lang TEXT NOT NULL,
  internalId INTEGER,
  loopName TEXT NOT NULL,
  lineage TEXT NOT NULL DEFAULT '',
  rank INTEGER NOT NULL DEFAULT 0,
  param TEXT NOT NULL,
  value TEXT,
  UNIQUE (lang, internalId, loopName, lineage, rank, param)
);
