-- What format 1 adds to the classic schema. `pagelookup init` skips each step that is done already.

ALTER TABLE cgiapp_pages ADD COLUMN isDraft BOOLEAN DEFAULT 0;

ALTER TABLE cgiapp_pages ADD COLUMN publishAt DATETIME;

ALTER TABLE cgiapp_pages ADD COLUMN unpublishAt DATETIME;

ALTER TABLE cgiapp_lang ADD COLUMN fallbackLang TEXT;

CREATE INDEX cgiapp_pages_publishAt ON cgiapp_pages (publishAt);

CREATE INDEX cgiapp_pages_unpublishAt ON cgiapp_pages (unpublishAt);

CREATE INDEX cgiapp_structure_level ON cgiapp_structure (lineage, rank);

CREATE TABLE IF NOT EXISTS cgiapp_redirects (
  pageId TEXT NOT NULL PRIMARY KEY,
  lang TEXT,
  internalId INTEGER,
  url TEXT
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
  newRow TEXT
);

CREATE INDEX cgiapp_history_page ON cgiapp_history (internalId, lang);

-- REPLACE deletes rows without a trigger, so the history triggers hold them here for the length of one write.
CREATE TABLE IF NOT EXISTS cgiapp_history_pending (
  tableName TEXT NOT NULL,
  lang TEXT,
  internalId INTEGER,
  item TEXT,
  oldRow TEXT
);

CREATE TABLE IF NOT EXISTS cgiapp_schema (
  name TEXT NOT NULL PRIMARY KEY,
  value TEXT NOT NULL
);

INSERT OR IGNORE INTO cgiapp_schema (name, value) VALUES ('format', '1');
