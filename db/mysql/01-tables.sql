-- The tables of the classic schema.
-- This file is generated from the steps of `pagelookup init`.

CREATE TABLE IF NOT EXISTS cgiapp_structure (
  internalId bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
  template varchar(255) NOT NULL DEFAULT 'page.sbnhtml',
  lastmod date,
  changefreq varchar(20),
  priority decimal(4,3) DEFAULT 0.5,
  lineage varchar(255) NOT NULL DEFAULT '',
  `rank` int NOT NULL DEFAULT 1000
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_pages (
  pageId varchar(700) /*!80017 COLLATE utf8mb4_0900_bin */ /*M! COLLATE utf8mb4_nopad_bin */ NOT NULL UNIQUE,
  lang varchar(64) COLLATE utf8mb4_bin NOT NULL,
  internalId bigint NOT NULL,
  title text,
  description text,
  body longtext,
  PRIMARY KEY (lang, internalId)
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_lang (
  lang varchar(64) COLLATE utf8mb4_bin NOT NULL PRIMARY KEY,
  collation varchar(20)
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_values (
  /*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */
  lang varchar(64) COLLATE utf8mb4_bin NOT NULL,
  internalId bigint,
  param varchar(190) COLLATE utf8mb4_bin NOT NULL,
  value longtext,
  UNIQUE (lang, internalId, param)
) ENGINE = InnoDB CHARACTER SET utf8mb4;

CREATE TABLE IF NOT EXISTS cgiapp_loops (
  /*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */
  lang varchar(64) COLLATE utf8mb4_bin NOT NULL,
  internalId bigint,
  loopName varchar(190) COLLATE utf8mb4_bin NOT NULL,
  lineage varchar(255) NOT NULL DEFAULT '',
  `rank` int NOT NULL DEFAULT 0,
  param varchar(190) COLLATE utf8mb4_bin NOT NULL,
  value longtext,
  UNIQUE (lang, internalId, loopName, lineage, `rank`, param)
) ENGINE = InnoDB CHARACTER SET utf8mb4;
