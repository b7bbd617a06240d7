-- What the current format adds to them.
-- This file is generated from the steps of `pagelookup init`.

CREATE TABLE IF NOT EXISTS cgiapp_schema (
  name TEXT NOT NULL PRIMARY KEY,
  value TEXT NOT NULL
);

ALTER TABLE cgiapp_pages ADD COLUMN isDraft BOOLEAN DEFAULT 0;

ALTER TABLE cgiapp_pages ADD COLUMN publishAt DATETIME;

ALTER TABLE cgiapp_pages ADD COLUMN unpublishAt DATETIME;

ALTER TABLE cgiapp_pages ADD COLUMN inMenu BOOLEAN DEFAULT 1;

ALTER TABLE cgiapp_lang ADD COLUMN fallbackLang TEXT;

CREATE TABLE IF NOT EXISTS cgiapp_redirects (
  pageId TEXT NOT NULL PRIMARY KEY,
  lang TEXT,
  internalId INTEGER,
  url TEXT,
  status INTEGER DEFAULT 301
);

CREATE TABLE IF NOT EXISTS cgiapp_tags (
  internalId INTEGER NOT NULL,
  lang TEXT,
  tag TEXT NOT NULL,
  UNIQUE (internalId, lang, tag)
);

CREATE TABLE IF NOT EXISTS cgiapp_menus (
  menu TEXT NOT NULL,
  lang TEXT,
  position INTEGER NOT NULL,
  link TEXT,
  title TEXT,
  submenu TEXT,
  UNIQUE (menu, lang, position)
);

CREATE TABLE IF NOT EXISTS cgiapp_files (
  path TEXT NOT NULL PRIMARY KEY,
  content BLOB NOT NULL CHECK (length(content) <= 15000000),
  version TEXT NOT NULL DEFAULT (lower(hex(randomblob(16))))
);

CREATE TABLE IF NOT EXISTS cgiapp_history (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  editedAt DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f', 'now')),
  tableName TEXT NOT NULL,
  operation TEXT NOT NULL,
  lang TEXT,
  internalId INTEGER,
  item TEXT,
  changed TEXT,
  oldRow TEXT,
  newRow TEXT,
  batch TEXT,
  author TEXT
);

CREATE TABLE IF NOT EXISTS cgiapp_history_files (
  version TEXT NOT NULL PRIMARY KEY,
  keptAt DATETIME NOT NULL,
  content BLOB NOT NULL
);

CREATE TABLE IF NOT EXISTS cgiapp_baselines (
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (name, part)
);

CREATE INDEX cgiapp_structure_level ON cgiapp_structure (lineage, rank);

CREATE INDEX cgiapp_pages_publishAt ON cgiapp_pages (publishAt);

CREATE INDEX cgiapp_pages_unpublishAt ON cgiapp_pages (unpublishAt);

CREATE INDEX cgiapp_redirects_page ON cgiapp_redirects (internalId);

CREATE INDEX cgiapp_tags_tag ON cgiapp_tags (tag, internalId);

CREATE INDEX cgiapp_history_page ON cgiapp_history (internalId, lang);

CREATE INDEX cgiapp_pages_newest ON cgiapp_pages
  (lang, (CASE WHEN publishAt GLOB '[0-9]*' THEN julianday(publishAt) END), internalId);

CREATE TABLE IF NOT EXISTS cgiapp_history_pending (
  tableName TEXT NOT NULL,
  lang TEXT,
  internalId INTEGER,
  item TEXT,
  oldRow TEXT
);

INSERT INTO cgiapp_schema (name, value) VALUES ('format', '3');
