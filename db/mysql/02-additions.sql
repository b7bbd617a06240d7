-- What format 1 adds to the classic schema. `pagelookup init` skips each step that is done already.

-- The classic types hold neither the tag zh-Hant nor a priority of 1.0.
-- `pagelookup init` changes only the type, and repeats the rest of the column's own definition.
ALTER TABLE cgiapp_lang MODIFY lang varchar(64) COLLATE utf8mb4_bin NOT NULL;

ALTER TABLE cgiapp_pages MODIFY lang varchar(64) COLLATE utf8mb4_bin NOT NULL;

ALTER TABLE cgiapp_values MODIFY lang varchar(64) COLLATE utf8mb4_bin NOT NULL;

ALTER TABLE cgiapp_loops MODIFY lang varchar(64) COLLATE utf8mb4_bin NOT NULL;

ALTER TABLE cgiapp_structure MODIFY priority decimal(4,3) DEFAULT 0.5;

ALTER TABLE cgiapp_pages ADD COLUMN isDraft boolean DEFAULT false;

-- A datetime has no zone, so that a typed time is UTC in every session.
ALTER TABLE cgiapp_pages ADD COLUMN publishAt datetime;

ALTER TABLE cgiapp_pages ADD COLUMN unpublishAt datetime;

ALTER TABLE cgiapp_lang ADD COLUMN fallbackLang varchar(64);

CREATE INDEX cgiapp_pages_publishAt ON cgiapp_pages (publishAt);

CREATE INDEX cgiapp_pages_unpublishAt ON cgiapp_pages (unpublishAt);

CREATE INDEX cgiapp_structure_level ON cgiapp_structure (lineage, `rank`);

CREATE TABLE IF NOT EXISTS cgiapp_redirects (
  pageId varchar(700) /*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */ NOT NULL PRIMARY KEY,
  lang varchar(64) COLLATE utf8mb4_bin,
  internalId bigint,
  url text
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_history (
  id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
  editedAt datetime(3) NOT NULL,
  tableName varchar(20) NOT NULL,
  operation varchar(10) NOT NULL,
  lang varchar(255),
  internalId bigint,
  item text,
  changed text,
  oldRow longtext,
  newRow longtext
) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;

CREATE INDEX cgiapp_history_page ON cgiapp_history (internalId, lang);

CREATE TABLE IF NOT EXISTS cgiapp_schema (
  name varchar(64) NOT NULL PRIMARY KEY,
  value text NOT NULL
) ENGINE = InnoDB CHARACTER SET utf8mb4;

INSERT IGNORE INTO cgiapp_schema (name, value) VALUES ('format', '1');
