-- What the current format adds to them.
-- This file is generated from the steps of `pagelookup init`.

CREATE TABLE IF NOT EXISTS cgiapp_schema (
  name varchar(64) NOT NULL PRIMARY KEY,
  value text NOT NULL
) ENGINE = InnoDB CHARACTER SET utf8mb4;

ALTER TABLE cgiapp_pages ADD COLUMN isDraft boolean DEFAULT false;

ALTER TABLE cgiapp_pages ADD COLUMN publishAt datetime;

ALTER TABLE cgiapp_pages ADD COLUMN unpublishAt datetime;

ALTER TABLE cgiapp_pages ADD COLUMN inMenu boolean DEFAULT true;

ALTER TABLE cgiapp_lang ADD COLUMN fallbackLang varchar(64);

CREATE TABLE IF NOT EXISTS cgiapp_redirects (
  pageId varchar(700) /*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */ NOT NULL PRIMARY KEY,
  lang varchar(64) COLLATE utf8mb4_bin,
  internalId bigint,
  url text,
  status int DEFAULT 301
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_tags (
  /*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */
  internalId bigint NOT NULL,
  lang varchar(64) COLLATE utf8mb4_bin,
  tag varchar(500) /*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */ NOT NULL,
  UNIQUE (internalId, lang, tag)
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_menus (
  /*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */
  menu varchar(190) COLLATE utf8mb4_bin NOT NULL,
  lang varchar(64) COLLATE utf8mb4_bin,
  position int NOT NULL,
  link text,
  title text,
  submenu text,
  UNIQUE (menu, lang, position)
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_files (
  path varchar(700) /*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */ NOT NULL PRIMARY KEY,
  content longblob NOT NULL CHECK (length(content) <= 15000000),
  version char(64) GENERATED ALWAYS AS (sha2(content, 256)) STORED
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_history (
  id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
  editedAt datetime(3) NOT NULL,
  tableName varchar(20) COLLATE utf8mb4_bin NOT NULL,
  operation varchar(10) COLLATE utf8mb4_bin NOT NULL,
  lang varchar(255) COLLATE utf8mb4_bin,
  internalId bigint,
  item text COLLATE utf8mb4_bin,
  changed text COLLATE utf8mb4_bin,
  oldRow longtext,
  newRow longtext,
  batch varchar(100) COLLATE utf8mb4_bin,
  author text
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_history_files (
  version char(64) NOT NULL PRIMARY KEY,
  keptAt datetime(3) NOT NULL,
  content longblob NOT NULL
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_baselines (
  name varchar(190) COLLATE utf8mb4_bin NOT NULL,
  part int NOT NULL,
  content longblob NOT NULL,
  PRIMARY KEY (name, part)
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE INDEX cgiapp_structure_level ON cgiapp_structure (lineage, `rank`);

CREATE INDEX cgiapp_pages_publishAt ON cgiapp_pages (publishAt);

CREATE INDEX cgiapp_pages_unpublishAt ON cgiapp_pages (unpublishAt);

CREATE INDEX cgiapp_redirects_page ON cgiapp_redirects (internalId);

CREATE INDEX cgiapp_tags_tag ON cgiapp_tags (tag, internalId);

CREATE INDEX cgiapp_history_page ON cgiapp_history (internalId, lang);

CREATE INDEX cgiapp_pages_newest ON cgiapp_pages
  (lang, publishAt, internalId);

INSERT INTO cgiapp_schema (name, value) VALUES ('format', '3');
