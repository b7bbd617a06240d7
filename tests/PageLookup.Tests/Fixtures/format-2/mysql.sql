
/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!50503 SET NAMES utf8mb4 */;
/*!40103 SET @OLD_TIME_ZONE=@@TIME_ZONE */;
/*!40103 SET TIME_ZONE='+00:00' */;
/*!40014 SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, UNIQUE_CHECKS=0 */;
/*!40014 SET @OLD_FOREIGN_KEY_CHECKS=@@FOREIGN_KEY_CHECKS, FOREIGN_KEY_CHECKS=0 */;
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE, SQL_MODE='NO_AUTO_VALUE_ON_ZERO' */;
/*!40111 SET @OLD_SQL_NOTES=@@SQL_NOTES, SQL_NOTES=0 */;
DROP TABLE IF EXISTS `cgiapp_history`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_history` (
  `id` bigint NOT NULL AUTO_INCREMENT,
  `editedAt` datetime(3) NOT NULL,
  `tableName` varchar(20) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `operation` varchar(10) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `lang` varchar(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `internalId` bigint DEFAULT NULL,
  `item` text CHARACTER SET utf8mb4 COLLATE utf8mb4_bin,
  `changed` text CHARACTER SET utf8mb4 COLLATE utf8mb4_bin,
  `oldRow` longtext,
  `newRow` longtext,
  `batch` varchar(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `author` text,
  PRIMARY KEY (`id`),
  KEY `cgiapp_history_page` (`internalId`,`lang`)
) ENGINE=InnoDB AUTO_INCREMENT=15 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_history` WRITE;
/*!40000 ALTER TABLE `cgiapp_history` DISABLE KEYS */;
INSERT INTO `cgiapp_history` VALUES (1,'2026-12-26 09:29:09.385','','INIT',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL),(2,'2026-12-26 09:29:09.463','lang','INSERT','en',NULL,NULL,NULL,NULL,'{\"lang\":\"en\",\"collation\":null,\"fallbackLang\":null}','650 2026-12-26 09:29:09.463542','admin'),(3,'2026-12-26 09:29:09.463','lang','INSERT','de',NULL,NULL,NULL,NULL,'{\"lang\":\"de\",\"collation\":null,\"fallbackLang\":\"en\"}','650 2026-12-26 09:29:09.463542','admin'),(4,'2026-12-26 09:29:09.464','structure','INSERT',NULL,1,NULL,NULL,NULL,'{\"internalId\":\"1\",\"template\":\"page.sbnhtml\",\"lastmod\":null,\"changefreq\":null,\"priority\":\"0.500\",\"lineage\":\"\",\"rank\":\"1000\"}','650 2026-12-26 09:29:09.464840','admin'),(5,'2026-12-26 09:29:09.464','pages','INSERT','en',1,'en/old',NULL,NULL,'{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"First\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null,\"inMenu\":\"1\"}','650 2026-12-26 09:29:09.464840','admin'),(6,'2026-12-26 09:29:09.471','pages','INSERT','de',1,'de/erste',NULL,NULL,'{\"pageId\":\"de/erste\",\"lang\":\"de\",\"internalId\":\"1\",\"title\":\"Größe\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null,\"inMenu\":\"1\"}','650 2026-12-26 09:29:09.471902','admin'),(7,'2026-12-26 09:29:09.473','structure','INSERT',NULL,2,NULL,NULL,NULL,'{\"internalId\":\"2\",\"template\":\"page.sbnhtml\",\"lastmod\":null,\"changefreq\":null,\"priority\":\"0.500\",\"lineage\":\"1000\",\"rank\":\"1000\"}','650 2026-12-26 09:29:09.473103','admin'),(8,'2026-12-26 09:29:09.473','pages','INSERT','en',2,'en/post',NULL,NULL,'{\"pageId\":\"en/post\",\"lang\":\"en\",\"internalId\":\"2\",\"title\":\"Post\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null,\"inMenu\":\"0\"}','650 2026-12-26 09:29:09.473103','admin'),(9,'2026-12-26 09:29:09.475','tags','INSERT','en',2,'beans',NULL,NULL,'{\"internalId\":\"2\",\"lang\":\"en\",\"tag\":\"beans\"}','650 2026-12-26 09:29:09.475237','admin'),(10,'2026-12-26 09:29:09.476','values','INSERT','en',NULL,'footer',NULL,NULL,'{\"lang\":\"en\",\"internalId\":null,\"param\":\"footer\",\"value\":\"Foot\"}','650 2026-12-26 09:29:09.476250','admin'),(11,'2026-12-26 09:29:09.476','loops','INSERT','en',NULL,'list//0/name',NULL,NULL,'{\"lang\":\"en\",\"internalId\":null,\"loopName\":\"list\",\"lineage\":\"\",\"rank\":\"0\",\"param\":\"name\",\"value\":\"One\"}','650 2026-12-26 09:29:09.476966','admin'),(12,'2026-12-26 09:29:09.477','redirects','INSERT',NULL,NULL,'shop/*',NULL,NULL,'{\"pageId\":\"shop/*\",\"lang\":null,\"internalId\":null,\"url\":null,\"status\":\"410\"}','650 2026-12-26 09:29:09.477956','admin'),(13,'2026-12-26 09:29:09.478','redirects','INSERT','en',1,'en/old',NULL,NULL,'{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"url\":null,\"status\":\"301\"}','650 2026-12-26 09:29:09.478321','admin'),(14,'2026-12-26 09:29:09.478','pages','UPDATE','en',1,'en/new','pageId,title','{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"First\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null,\"inMenu\":\"1\"}','{\"pageId\":\"en/new\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"Edited\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null,\"inMenu\":\"1\"}','650 2026-12-26 09:29:09.478321','admin');
/*!40000 ALTER TABLE `cgiapp_history` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `cgiapp_lang`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_lang` (
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `collation` varchar(20) DEFAULT NULL,
  `fallbackLang` varchar(64) DEFAULT NULL,
  PRIMARY KEY (`lang`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_lang` WRITE;
/*!40000 ALTER TABLE `cgiapp_lang` DISABLE KEYS */;
INSERT INTO `cgiapp_lang` VALUES ('de',NULL,'en'),('en',NULL,NULL);
/*!40000 ALTER TABLE `cgiapp_lang` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_lang_inserted` AFTER INSERT ON `cgiapp_lang` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"collation":', coalesce(json_quote(CONVERT(NEW.`collation` USING utf8mb4)), 'null'),
      ',"fallbackLang":', coalesce(json_quote(CONVERT(NEW.`fallbackLang` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'lang', 'INSERT', NEW.`lang`,
      NULL, CONVERT(NULL USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_lang_updated` AFTER UPDATE ON `cgiapp_lang` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY), NULL, 'lang'),
      IF(CAST(CONVERT(OLD.`collation` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`collation` USING utf8mb4) AS BINARY), NULL, 'collation'),
      IF(CAST(CONVERT(OLD.`fallbackLang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`fallbackLang` USING utf8mb4) AS BINARY), NULL, 'fallbackLang'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"collation":', coalesce(json_quote(CONVERT(OLD.`collation` USING utf8mb4)), 'null'),
      ',"fallbackLang":', coalesce(json_quote(CONVERT(OLD.`fallbackLang` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"collation":', coalesce(json_quote(CONVERT(NEW.`collation` USING utf8mb4)), 'null'),
      ',"fallbackLang":', coalesce(json_quote(CONVERT(NEW.`fallbackLang` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'lang', 'UPDATE', NEW.`lang`,
      NULL, CONVERT(NULL USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_lang_deleted` AFTER DELETE ON `cgiapp_lang` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"collation":', coalesce(json_quote(CONVERT(OLD.`collation` USING utf8mb4)), 'null'),
      ',"fallbackLang":', coalesce(json_quote(CONVERT(OLD.`fallbackLang` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'lang', 'DELETE', OLD.`lang`,
      NULL, CONVERT(NULL USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_loops`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_loops` (
  `my_row_id` bigint unsigned NOT NULL AUTO_INCREMENT /*!80023 INVISIBLE */,
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `internalId` bigint DEFAULT NULL,
  `loopName` varchar(190) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `lineage` varchar(255) NOT NULL DEFAULT '',
  `rank` int NOT NULL DEFAULT '0',
  `param` varchar(190) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `value` longtext,
  PRIMARY KEY (`my_row_id`),
  UNIQUE KEY `lang` (`lang`,`internalId`,`loopName`,`lineage`,`rank`,`param`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_loops` WRITE;
/*!40000 ALTER TABLE `cgiapp_loops` DISABLE KEYS */;
INSERT INTO `cgiapp_loops` (`my_row_id`, `lang`, `internalId`, `loopName`, `lineage`, `rank`, `param`, `value`) VALUES (1,'en',NULL,'list','',0,'name','One');
/*!40000 ALTER TABLE `cgiapp_loops` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_loops_inserted` AFTER INSERT ON `cgiapp_loops` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"loopName":', coalesce(json_quote(CONVERT(NEW.`loopName` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'loops', 'INSERT', NEW.`lang`,
      NEW.`internalId`, concat_ws('/', coalesce(CONVERT(NEW.`loopName` USING utf8mb4), ''), coalesce(CONVERT(NEW.`lineage` USING utf8mb4), ''), coalesce(CONVERT(NEW.`rank` USING utf8mb4), ''), coalesce(CONVERT(NEW.`param` USING utf8mb4), '')), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_loops_updated` AFTER UPDATE ON `cgiapp_loops` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY), NULL, 'lang'),
      IF(CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY), NULL, 'internalId'),
      IF(CAST(CONVERT(OLD.`loopName` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`loopName` USING utf8mb4) AS BINARY), NULL, 'loopName'),
      IF(CAST(CONVERT(OLD.`lineage` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lineage` USING utf8mb4) AS BINARY), NULL, 'lineage'),
      IF(CAST(CONVERT(OLD.`rank` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`rank` USING utf8mb4) AS BINARY), NULL, 'rank'),
      IF(CAST(CONVERT(OLD.`param` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`param` USING utf8mb4) AS BINARY), NULL, 'param'),
      IF(CAST(CONVERT(OLD.`value` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`value` USING utf8mb4) AS BINARY), NULL, 'value'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"loopName":', coalesce(json_quote(CONVERT(OLD.`loopName` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"loopName":', coalesce(json_quote(CONVERT(NEW.`loopName` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'loops', 'UPDATE', NEW.`lang`,
      NEW.`internalId`, concat_ws('/', coalesce(CONVERT(NEW.`loopName` USING utf8mb4), ''), coalesce(CONVERT(NEW.`lineage` USING utf8mb4), ''), coalesce(CONVERT(NEW.`rank` USING utf8mb4), ''), coalesce(CONVERT(NEW.`param` USING utf8mb4), '')), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_loops_deleted` AFTER DELETE ON `cgiapp_loops` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"loopName":', coalesce(json_quote(CONVERT(OLD.`loopName` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'loops', 'DELETE', OLD.`lang`,
      OLD.`internalId`, concat_ws('/', coalesce(CONVERT(OLD.`loopName` USING utf8mb4), ''), coalesce(CONVERT(OLD.`lineage` USING utf8mb4), ''), coalesce(CONVERT(OLD.`rank` USING utf8mb4), ''), coalesce(CONVERT(OLD.`param` USING utf8mb4), '')), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_pages`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_pages` (
  `pageId` varchar(700) CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin NOT NULL,
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `internalId` bigint NOT NULL DEFAULT '2147483647',
  `title` text,
  `description` text,
  `body` longtext,
  `isDraft` tinyint(1) DEFAULT '0',
  `publishAt` datetime DEFAULT NULL,
  `unpublishAt` datetime DEFAULT NULL,
  `inMenu` tinyint(1) DEFAULT '1',
  `pagelookup_parent` text CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin /*!80023 INVISIBLE */,
  `pagelookup_position` bigint DEFAULT NULL /*!80023 INVISIBLE */,
  `pagelookup_translates` text CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin /*!80023 INVISIBLE */,
  `pagelookup_template` text CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_ai_ci /*!80023 INVISIBLE */,
  PRIMARY KEY (`lang`,`internalId`),
  UNIQUE KEY `pageId` (`pageId`),
  KEY `cgiapp_pages_publishAt` (`publishAt`),
  KEY `cgiapp_pages_unpublishAt` (`unpublishAt`),
  KEY `cgiapp_pages_newest` (`lang`,`publishAt`,`internalId`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_pages` WRITE;
/*!40000 ALTER TABLE `cgiapp_pages` DISABLE KEYS */;
INSERT INTO `cgiapp_pages` (`pageId`, `lang`, `internalId`, `title`, `description`, `body`, `isDraft`, `publishAt`, `unpublishAt`, `inMenu`, `pagelookup_parent`, `pagelookup_position`, `pagelookup_translates`, `pagelookup_template`) VALUES ('de/erste','de',1,'Größe',NULL,NULL,0,NULL,NULL,1,NULL,NULL,NULL,NULL),('en/new','en',1,'Edited',NULL,NULL,0,NULL,NULL,1,NULL,NULL,NULL,NULL),('en/post','en',2,'Post',NULL,NULL,0,NULL,NULL,0,NULL,NULL,NULL,NULL);
/*!40000 ALTER TABLE `cgiapp_pages` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_site_insert` BEFORE INSERT ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE page_id, parent_id, hit, old_rank, new_rank, low, low_id, high, skipped, crowd, spacing, at_rank, at_id, next_rank, next_id, moved_rank bigint;
  DECLARE old_level, new_level, moved_level, moved_path varchar(4000) CHARACTER SET ascii;
  DECLARE new_template, refusal varchar(1000) CHARACTER SET utf8mb4;
  DECLARE CONTINUE HANDLER FOR NOT FOUND BEGIN END;
  IF NEW.`internalId` = 2147483647 OR NEW.pagelookup_parent IS NOT NULL OR NEW.pagelookup_position IS NOT NULL OR NEW.pagelookup_translates IS NOT NULL OR NEW.pagelookup_template IS NOT NULL THEN
    SET hit = NULL;
    SELECT 1 INTO hit FROM cgiapp_schema WHERE name = 'format' LIMIT 1 FOR UPDATE;
    IF NOT (@pagelookup_tidied <=> unix_timestamp(now(6))) THEN
      SET @pagelookup_tidied = unix_timestamp(now(6));
      SET hit = NULL;
      SELECT 1 INTO hit FROM cgiapp_structure WHERE `lineage` IS NULL OR `lineage` LIKE '% %' LIMIT 1;
      IF hit IS NOT NULL THEN
        UPDATE IGNORE cgiapp_structure SET `lineage` = replace(coalesce(`lineage`, ''), ' ', '') WHERE `lineage` IS NULL OR `lineage` LIKE '% %';
      END IF;
    END IF;
    IF NEW.`pageId` IS NULL THEN
      SET refusal = left(concat('A page needs a pageId: ', coalesce(CONVERT('NULL' USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    SET hit = NULL;
    SELECT 1 INTO hit FROM cgiapp_pages p WHERE p.`pageId` IN (trim(LEADING '/' FROM NEW.`pageId`), concat('/', trim(LEADING '/' FROM NEW.`pageId`)))
      AND NOT (false) LIMIT 1;
    IF hit IS NOT NULL THEN
      SET refusal = left(concat('Another page has this pageId: ', coalesce(CONVERT(NEW.`pageId` USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    SET page_id = nullif(NEW.`internalId`, 2147483647);
    IF NEW.pagelookup_translates IS NOT NULL THEN
      SET page_id = NULL;
      SELECT p.`internalId` INTO page_id FROM cgiapp_pages p WHERE p.`pageId` IN (trim(LEADING '/' FROM NEW.pagelookup_translates), concat('/', trim(LEADING '/' FROM NEW.pagelookup_translates))) LIMIT 1;
      IF page_id IS NULL THEN
        SET refusal = left(concat('The page to translate does not exist: ', coalesce(CONVERT(NEW.pagelookup_translates USING utf8mb4), 'NULL')), 128);
        SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
      END IF;
    END IF;
    IF page_id IS NULL THEN
      SELECT max(s.`internalId`) INTO hit FROM cgiapp_structure s LOCK IN SHARE MODE;
      SELECT coalesce(nullif(greatest(coalesce(hit, 0), coalesce((SELECT h.internalId FROM cgiapp_history h
          WHERE h.internalId IS NOT NULL AND h.tableName = 'structure' ORDER BY h.internalId DESC LIMIT 1), 0)) + 1, 404), 405) INTO page_id;
    END IF;
    SET hit = NULL;
    SELECT 1 INTO hit FROM cgiapp_lang l WHERE l.`lang` = NEW.`lang` LIMIT 1;
    IF hit IS NULL THEN
      SET refusal = left(concat('The language is not in the lang table: ', coalesce(CONVERT(NEW.`lang` USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    SET hit = NULL;
    SELECT 1 INTO hit FROM cgiapp_pages p WHERE p.`lang` = NEW.`lang` AND p.`internalId` = page_id LIMIT 1;
    IF hit IS NOT NULL THEN
      SET refusal = left(concat('The page has a translation in this language already: ', coalesce(CONVERT(NEW.`lang` USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    IF NEW.pagelookup_position < 1 THEN
      SET refusal = left(concat('A position is a whole number from 1 up: ', coalesce(CONVERT(NEW.pagelookup_position USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    SET new_level = CASE WHEN NEW.pagelookup_parent = '/' THEN '' END;
    IF NEW.pagelookup_parent <> '/' THEN
      SET parent_id = NULL;
      SELECT p.`internalId` INTO parent_id FROM cgiapp_pages p WHERE p.`pageId` IN (trim(LEADING '/' FROM NEW.pagelookup_parent), concat('/', trim(LEADING '/' FROM NEW.pagelookup_parent))) LIMIT 1;
      SET new_level = NULL, low = NULL;
      SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO new_level, low FROM cgiapp_structure s WHERE s.`internalId` = parent_id LIMIT 1 LOCK IN SHARE MODE;
      IF new_level IS NULL THEN
        SET refusal = left(concat('The parent is not a page: ', coalesce(CONVERT(NEW.pagelookup_parent USING utf8mb4), 'NULL')), 128);
        SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
      END IF;
      IF low IS NULL THEN
        SET refusal = left(concat('The parent has no rank, so give it a position first: ', coalesce(CONVERT(NEW.pagelookup_parent USING utf8mb4), 'NULL')), 128);
        SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
      END IF;
      SET next_rank = NULL, low_id = NULL;
      SELECT s.`rank`, s.`internalId` INTO next_rank, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
        AND s.`rank` = low AND s.`internalId` <> parent_id ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
      IF low_id IS NOT NULL THEN
        SET low_id = least(low_id, parent_id);
        SET crowd = 0;
        SET spacing = NULL;
        SET at_rank = low;
        SET at_id = low_id;
        WHILE spacing IS NULL DO
          SET next_rank = NULL, next_id = NULL;
          SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
            AND s.`rank` >= at_rank AND (s.`rank` > at_rank OR s.`internalId` > at_id) ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
          IF next_rank IS NULL THEN
            SET spacing = 1000;
          END IF;
          IF next_rank - low >= (crowd + 2) * 32 THEN
            SET spacing = (next_rank - low) DIV (crowd + 2);
          END IF;
          IF spacing IS NULL THEN
            SET crowd = crowd + 1;
            SET at_rank = next_rank;
            SET at_id = next_id;
          END IF;
        END WHILE;
        WHILE crowd > 0 DO
          SET next_rank = NULL, next_id = NULL;
          SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
            AND s.`rank` <= at_rank AND (s.`rank` < at_rank OR s.`internalId` < at_id) ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
          SET new_rank = low + (crowd + 1) * spacing;
          SET moved_level = NULL, moved_rank = NULL;
          SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s.`internalId` = at_id LIMIT 1 LOCK IN SHARE MODE;
          SET moved_path = concat(CASE WHEN moved_level = '' THEN '' ELSE concat(moved_level, ',') END, moved_rank);
          SET hit = NULL;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE s.`lineage` = moved_level AND s.`rank` = moved_rank AND s.`internalId` < at_id LIMIT 1 LOCK IN SHARE MODE;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET `lineage` = concat(concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, new_rank), substr(cgiapp_structure.`lineage`, length(moved_path) + 1))
              WHERE (cgiapp_structure.`lineage` = moved_path OR cgiapp_structure.`lineage` LIKE concat(moved_path, ',%'));
          END IF;
          UPDATE cgiapp_structure SET `lineage` = new_level, `rank` = new_rank
            WHERE cgiapp_structure.`internalId` = at_id;
          SET crowd = crowd - 1;
          SET at_rank = next_rank;
          SET at_id = next_id;
        END WHILE;
        SET new_level = NULL, low = NULL;
        SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO new_level, low FROM cgiapp_structure s WHERE s.`internalId` = parent_id LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      SET new_level = concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, low);
    END IF;
    SET old_level = NULL, old_rank = NULL;
    SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO old_level, old_rank FROM cgiapp_structure s WHERE s.`internalId` = page_id LIMIT 1 LOCK IN SHARE MODE;
    SET new_level = coalesce(new_level, old_level, '');
    IF (new_level = concat(CASE WHEN old_level = '' THEN '' ELSE concat(old_level, ',') END, old_rank) OR new_level LIKE concat(concat(CASE WHEN old_level = '' THEN '' ELSE concat(old_level, ',') END, old_rank), ',%')) THEN
      SET refusal = left(concat('A page cannot be moved under itself or its own children: ', coalesce(CONVERT(NEW.pagelookup_parent USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    IF NEW.pagelookup_template IS NOT NULL THEN
      UPDATE cgiapp_structure SET `template` = NEW.pagelookup_template WHERE cgiapp_structure.`internalId` = page_id;
    END IF;
    IF old_level IS NULL OR old_level <> new_level OR NEW.pagelookup_position IS NOT NULL THEN
      SET low = NULL;
      IF NEW.pagelookup_position > 1 THEN
        SET skipped = NEW.pagelookup_position - 2;
        SET low = NULL, low_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO low, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id AND EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p.`lang` IN (SELECT l.`lang` FROM cgiapp_lang l) AND p.`internalId` = s.`internalId`) ORDER BY s.`rank`, s.`internalId` LIMIT 1 OFFSET skipped LOCK IN SHARE MODE;
      END IF;
      IF low IS NULL AND coalesce(NEW.pagelookup_position, 0) <> 1 THEN
        SET low = NULL, low_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO low, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      IF low IS NULL THEN
        SET high = NULL, next_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO high, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      IF low IS NOT NULL THEN
        SET high = NULL, next_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO high, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id AND s.`rank` >= low AND (s.`rank` > low OR s.`internalId` > low_id) ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      IF old_rank IS NULL OR NOT (old_level = new_level AND coalesce(low < old_rank, true) AND coalesce(old_rank < high, true)) THEN
        IF low IS NULL THEN
          SET low = coalesce(high - 2000, 0);
          SET low_id = 0;
        END IF;
        SET spacing = coalesce((high - low) DIV 2, 1000);
        IF spacing = 0 THEN
          SET crowd = 0;
          SET spacing = NULL;
          SET at_rank = low;
          SET at_id = low_id;
          WHILE spacing IS NULL DO
            SET next_rank = NULL, next_id = NULL;
            SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
              AND s.`rank` >= at_rank AND (s.`rank` > at_rank OR s.`internalId` > at_id) ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
            IF next_rank IS NULL THEN
              SET spacing = 1000;
            END IF;
            IF next_rank - low >= (crowd + 2) * 32 THEN
              SET spacing = (next_rank - low) DIV (crowd + 2);
            END IF;
            IF spacing IS NULL THEN
              SET crowd = crowd + 1;
              SET at_rank = next_rank;
              SET at_id = next_id;
            END IF;
          END WHILE;
          WHILE crowd > 0 DO
            SET next_rank = NULL, next_id = NULL;
            SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
              AND s.`rank` <= at_rank AND (s.`rank` < at_rank OR s.`internalId` < at_id) ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
            SET new_rank = low + (crowd + 1) * spacing;
            SET moved_level = NULL, moved_rank = NULL;
            SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s.`internalId` = at_id LIMIT 1 LOCK IN SHARE MODE;
            SET moved_path = concat(CASE WHEN moved_level = '' THEN '' ELSE concat(moved_level, ',') END, moved_rank);
            SET hit = NULL;
            SELECT 1 INTO hit FROM cgiapp_structure s WHERE s.`lineage` = moved_level AND s.`rank` = moved_rank AND s.`internalId` < at_id LIMIT 1 LOCK IN SHARE MODE;
            IF hit IS NULL AND moved_path IS NOT NULL THEN
              UPDATE cgiapp_structure
                SET `lineage` = concat(concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, new_rank), substr(cgiapp_structure.`lineage`, length(moved_path) + 1))
                WHERE (cgiapp_structure.`lineage` = moved_path OR cgiapp_structure.`lineage` LIKE concat(moved_path, ',%'));
            END IF;
            UPDATE cgiapp_structure SET `lineage` = new_level, `rank` = new_rank
              WHERE cgiapp_structure.`internalId` = at_id;
            SET crowd = crowd - 1;
            SET at_rank = next_rank;
            SET at_id = next_id;
          END WHILE;
        END IF;
        SET new_rank = low + spacing;
        IF old_level IS NOT NULL THEN
          SET moved_level = NULL, moved_rank = NULL;
          SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s.`internalId` = page_id LIMIT 1 LOCK IN SHARE MODE;
          SET moved_path = concat(CASE WHEN moved_level = '' THEN '' ELSE concat(moved_level, ',') END, moved_rank);
          SET hit = NULL;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE s.`lineage` = moved_level AND s.`rank` = moved_rank AND s.`internalId` < page_id LIMIT 1 LOCK IN SHARE MODE;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET `lineage` = concat(concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, new_rank), substr(cgiapp_structure.`lineage`, length(moved_path) + 1))
              WHERE (cgiapp_structure.`lineage` = moved_path OR cgiapp_structure.`lineage` LIKE concat(moved_path, ',%'));
          END IF;
          UPDATE cgiapp_structure SET `lineage` = new_level, `rank` = new_rank
            WHERE cgiapp_structure.`internalId` = page_id;
        END IF;
        IF old_level IS NULL THEN
          SET new_template = NEW.pagelookup_template;
          IF new_template IS NULL THEN
            SET new_template = 'page.sbnhtml';
          END IF;
          INSERT INTO cgiapp_structure (`internalId`, `lineage`, `rank`, `template`) VALUES (page_id, new_level, new_rank, new_template);
        END IF;
      END IF;
    END IF;
    SET NEW.`internalId` = page_id;
    SET NEW.pagelookup_parent = NULL, NEW.pagelookup_position = NULL, NEW.pagelookup_translates = NULL, NEW.pagelookup_template = NULL;
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_replacing` BEFORE INSERT ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  SET @pagelookup_key = CAST(concat(NEW.lang, ' ', NEW.internalId) AS BINARY), @pagelookup_old = NULL;
  IF NEW.publishAt = now() THEN SET NEW.publishAt = utc_timestamp(); END IF;
  IF NEW.unpublishAt = now() THEN SET NEW.unpublishAt = utc_timestamp(); END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_replaced` AFTER INSERT ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF unhex(@pagelookup_old) <> CAST(CONVERT(NEW.pageId USING utf8mb4) AS BINARY) THEN
    INSERT INTO cgiapp_redirects (pageId, lang, internalId)
    SELECT CONVERT(unhex(@pagelookup_old) USING utf8mb4), NEW.lang, NEW.internalId FROM DUAL WHERE char_length(CONVERT(unhex(@pagelookup_old) USING utf8mb4)) <= 700
    ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL, status = DEFAULT;
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_inserted` AFTER INSERT ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"title":', coalesce(json_quote(CONVERT(NEW.`title` USING utf8mb4)), 'null'),
      ',"description":', coalesce(json_quote(CONVERT(NEW.`description` USING utf8mb4)), 'null'),
      ',"body":', coalesce(json_quote(CONVERT(NEW.`body` USING utf8mb4)), 'null'),
      ',"isDraft":', coalesce(json_quote(CONVERT(NEW.`isDraft` USING utf8mb4)), 'null'),
      ',"publishAt":', coalesce(json_quote(CONVERT(NEW.`publishAt` USING utf8mb4)), 'null'),
      ',"unpublishAt":', coalesce(json_quote(CONVERT(NEW.`unpublishAt` USING utf8mb4)), 'null'),
      ',"inMenu":', coalesce(json_quote(CONVERT(NEW.`inMenu` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'pages', 'INSERT', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`pageId` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_site_update` BEFORE UPDATE ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE page_id, parent_id, hit, old_rank, new_rank, low, low_id, high, skipped, crowd, spacing, at_rank, at_id, next_rank, next_id, moved_rank bigint;
  DECLARE old_level, new_level, moved_level, moved_path varchar(4000) CHARACTER SET ascii;
  DECLARE new_template, refusal varchar(1000) CHARACTER SET utf8mb4;
  DECLARE CONTINUE HANDLER FOR NOT FOUND BEGIN END;
  IF NEW.pagelookup_parent IS NOT NULL OR NEW.pagelookup_position IS NOT NULL OR NEW.pagelookup_translates IS NOT NULL OR NEW.pagelookup_template IS NOT NULL THEN
    IF NEW.pagelookup_translates IS NOT NULL THEN
      SET refusal = left(concat('Only an INSERT can set translates or internalId: ', coalesce(CONVERT(OLD.`pageId` USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    SET hit = NULL;
    SELECT 1 INTO hit FROM cgiapp_schema WHERE name = 'format' LIMIT 1 FOR UPDATE;
    IF NOT (@pagelookup_tidied <=> unix_timestamp(now(6))) THEN
      SET @pagelookup_tidied = unix_timestamp(now(6));
      SET hit = NULL;
      SELECT 1 INTO hit FROM cgiapp_structure WHERE `lineage` IS NULL OR `lineage` LIKE '% %' LIMIT 1;
      IF hit IS NOT NULL THEN
        UPDATE IGNORE cgiapp_structure SET `lineage` = replace(coalesce(`lineage`, ''), ' ', '') WHERE `lineage` IS NULL OR `lineage` LIKE '% %';
      END IF;
    END IF;
    SET page_id = NEW.`internalId`;
    IF NEW.pagelookup_position < 1 THEN
      SET refusal = left(concat('A position is a whole number from 1 up: ', coalesce(CONVERT(NEW.pagelookup_position USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    SET new_level = CASE WHEN NEW.pagelookup_parent = '/' THEN '' END;
    IF NEW.pagelookup_parent <> '/' THEN
      SET parent_id = NULL;
      SELECT p.`internalId` INTO parent_id FROM cgiapp_pages p WHERE p.`pageId` IN (trim(LEADING '/' FROM NEW.pagelookup_parent), concat('/', trim(LEADING '/' FROM NEW.pagelookup_parent))) LIMIT 1;
      SET new_level = NULL, low = NULL;
      SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO new_level, low FROM cgiapp_structure s WHERE s.`internalId` = parent_id LIMIT 1 LOCK IN SHARE MODE;
      IF new_level IS NULL THEN
        SET refusal = left(concat('The parent is not a page: ', coalesce(CONVERT(NEW.pagelookup_parent USING utf8mb4), 'NULL')), 128);
        SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
      END IF;
      IF low IS NULL THEN
        SET refusal = left(concat('The parent has no rank, so give it a position first: ', coalesce(CONVERT(NEW.pagelookup_parent USING utf8mb4), 'NULL')), 128);
        SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
      END IF;
      SET next_rank = NULL, low_id = NULL;
      SELECT s.`rank`, s.`internalId` INTO next_rank, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
        AND s.`rank` = low AND s.`internalId` <> parent_id ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
      IF low_id IS NOT NULL THEN
        SET low_id = least(low_id, parent_id);
        SET crowd = 0;
        SET spacing = NULL;
        SET at_rank = low;
        SET at_id = low_id;
        WHILE spacing IS NULL DO
          SET next_rank = NULL, next_id = NULL;
          SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
            AND s.`rank` >= at_rank AND (s.`rank` > at_rank OR s.`internalId` > at_id) ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
          IF next_rank IS NULL THEN
            SET spacing = 1000;
          END IF;
          IF next_rank - low >= (crowd + 2) * 32 THEN
            SET spacing = (next_rank - low) DIV (crowd + 2);
          END IF;
          IF spacing IS NULL THEN
            SET crowd = crowd + 1;
            SET at_rank = next_rank;
            SET at_id = next_id;
          END IF;
        END WHILE;
        WHILE crowd > 0 DO
          SET next_rank = NULL, next_id = NULL;
          SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
            AND s.`rank` <= at_rank AND (s.`rank` < at_rank OR s.`internalId` < at_id) ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
          SET new_rank = low + (crowd + 1) * spacing;
          SET moved_level = NULL, moved_rank = NULL;
          SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s.`internalId` = at_id LIMIT 1 LOCK IN SHARE MODE;
          SET moved_path = concat(CASE WHEN moved_level = '' THEN '' ELSE concat(moved_level, ',') END, moved_rank);
          SET hit = NULL;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE s.`lineage` = moved_level AND s.`rank` = moved_rank AND s.`internalId` < at_id LIMIT 1 LOCK IN SHARE MODE;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET `lineage` = concat(concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, new_rank), substr(cgiapp_structure.`lineage`, length(moved_path) + 1))
              WHERE (cgiapp_structure.`lineage` = moved_path OR cgiapp_structure.`lineage` LIKE concat(moved_path, ',%'));
          END IF;
          UPDATE cgiapp_structure SET `lineage` = new_level, `rank` = new_rank
            WHERE cgiapp_structure.`internalId` = at_id;
          SET crowd = crowd - 1;
          SET at_rank = next_rank;
          SET at_id = next_id;
        END WHILE;
        SET new_level = NULL, low = NULL;
        SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO new_level, low FROM cgiapp_structure s WHERE s.`internalId` = parent_id LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      SET new_level = concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, low);
    END IF;
    SET old_level = NULL, old_rank = NULL;
    SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO old_level, old_rank FROM cgiapp_structure s WHERE s.`internalId` = page_id LIMIT 1 LOCK IN SHARE MODE;
    SET new_level = coalesce(new_level, old_level, '');
    IF (new_level = concat(CASE WHEN old_level = '' THEN '' ELSE concat(old_level, ',') END, old_rank) OR new_level LIKE concat(concat(CASE WHEN old_level = '' THEN '' ELSE concat(old_level, ',') END, old_rank), ',%')) THEN
      SET refusal = left(concat('A page cannot be moved under itself or its own children: ', coalesce(CONVERT(NEW.pagelookup_parent USING utf8mb4), 'NULL')), 128);
      SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
    END IF;
    IF NEW.pagelookup_template IS NOT NULL THEN
      UPDATE cgiapp_structure SET `template` = NEW.pagelookup_template WHERE cgiapp_structure.`internalId` = page_id;
    END IF;
    IF old_level IS NULL OR old_level <> new_level OR NEW.pagelookup_position IS NOT NULL THEN
      SET low = NULL;
      IF NEW.pagelookup_position > 1 THEN
        SET skipped = NEW.pagelookup_position - 2;
        SET low = NULL, low_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO low, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id AND EXISTS (SELECT 1 FROM cgiapp_pages p WHERE p.`lang` IN (SELECT l.`lang` FROM cgiapp_lang l) AND p.`internalId` = s.`internalId`) ORDER BY s.`rank`, s.`internalId` LIMIT 1 OFFSET skipped LOCK IN SHARE MODE;
      END IF;
      IF low IS NULL AND coalesce(NEW.pagelookup_position, 0) <> 1 THEN
        SET low = NULL, low_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO low, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      IF low IS NULL THEN
        SET high = NULL, next_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO high, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      IF low IS NOT NULL THEN
        SET high = NULL, next_id = NULL;
        SELECT s.`rank`, s.`internalId` INTO high, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
          AND s.`internalId` <> page_id AND s.`rank` >= low AND (s.`rank` > low OR s.`internalId` > low_id) ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
      END IF;
      IF old_rank IS NULL OR NOT (old_level = new_level AND coalesce(low < old_rank, true) AND coalesce(old_rank < high, true)) THEN
        IF low IS NULL THEN
          SET low = coalesce(high - 2000, 0);
          SET low_id = 0;
        END IF;
        SET spacing = coalesce((high - low) DIV 2, 1000);
        IF spacing = 0 THEN
          SET crowd = 0;
          SET spacing = NULL;
          SET at_rank = low;
          SET at_id = low_id;
          WHILE spacing IS NULL DO
            SET next_rank = NULL, next_id = NULL;
            SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
              AND s.`rank` >= at_rank AND (s.`rank` > at_rank OR s.`internalId` > at_id) ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
            IF next_rank IS NULL THEN
              SET spacing = 1000;
            END IF;
            IF next_rank - low >= (crowd + 2) * 32 THEN
              SET spacing = (next_rank - low) DIV (crowd + 2);
            END IF;
            IF spacing IS NULL THEN
              SET crowd = crowd + 1;
              SET at_rank = next_rank;
              SET at_id = next_id;
            END IF;
          END WHILE;
          WHILE crowd > 0 DO
            SET next_rank = NULL, next_id = NULL;
            SELECT s.`rank`, s.`internalId` INTO next_rank, next_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
              AND s.`rank` <= at_rank AND (s.`rank` < at_rank OR s.`internalId` < at_id) ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
            SET new_rank = low + (crowd + 1) * spacing;
            SET moved_level = NULL, moved_rank = NULL;
            SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s.`internalId` = at_id LIMIT 1 LOCK IN SHARE MODE;
            SET moved_path = concat(CASE WHEN moved_level = '' THEN '' ELSE concat(moved_level, ',') END, moved_rank);
            SET hit = NULL;
            SELECT 1 INTO hit FROM cgiapp_structure s WHERE s.`lineage` = moved_level AND s.`rank` = moved_rank AND s.`internalId` < at_id LIMIT 1 LOCK IN SHARE MODE;
            IF hit IS NULL AND moved_path IS NOT NULL THEN
              UPDATE cgiapp_structure
                SET `lineage` = concat(concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, new_rank), substr(cgiapp_structure.`lineage`, length(moved_path) + 1))
                WHERE (cgiapp_structure.`lineage` = moved_path OR cgiapp_structure.`lineage` LIKE concat(moved_path, ',%'));
            END IF;
            UPDATE cgiapp_structure SET `lineage` = new_level, `rank` = new_rank
              WHERE cgiapp_structure.`internalId` = at_id;
            SET crowd = crowd - 1;
            SET at_rank = next_rank;
            SET at_id = next_id;
          END WHILE;
        END IF;
        SET new_rank = low + spacing;
        IF old_level IS NOT NULL THEN
          SET moved_level = NULL, moved_rank = NULL;
          SELECT replace(coalesce(s.`lineage`, ''), ' ', ''), s.`rank` INTO moved_level, moved_rank FROM cgiapp_structure s WHERE s.`internalId` = page_id LIMIT 1 LOCK IN SHARE MODE;
          SET moved_path = concat(CASE WHEN moved_level = '' THEN '' ELSE concat(moved_level, ',') END, moved_rank);
          SET hit = NULL;
          SELECT 1 INTO hit FROM cgiapp_structure s WHERE s.`lineage` = moved_level AND s.`rank` = moved_rank AND s.`internalId` < page_id LIMIT 1 LOCK IN SHARE MODE;
          IF hit IS NULL AND moved_path IS NOT NULL THEN
            UPDATE cgiapp_structure
              SET `lineage` = concat(concat(CASE WHEN new_level = '' THEN '' ELSE concat(new_level, ',') END, new_rank), substr(cgiapp_structure.`lineage`, length(moved_path) + 1))
              WHERE (cgiapp_structure.`lineage` = moved_path OR cgiapp_structure.`lineage` LIKE concat(moved_path, ',%'));
          END IF;
          UPDATE cgiapp_structure SET `lineage` = new_level, `rank` = new_rank
            WHERE cgiapp_structure.`internalId` = page_id;
        END IF;
        IF old_level IS NULL THEN
          SET new_template = NEW.pagelookup_template;
          IF new_template IS NULL THEN
            SET new_template = 'page.sbnhtml';
          END IF;
          INSERT INTO cgiapp_structure (`internalId`, `lineage`, `rank`, `template`) VALUES (page_id, new_level, new_rank, new_template);
        END IF;
      END IF;
    END IF;
    SET NEW.pagelookup_parent = NULL, NEW.pagelookup_position = NULL, NEW.pagelookup_translates = NULL, NEW.pagelookup_template = NULL;
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_scheduled` BEFORE UPDATE ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF NEW.publishAt = now() THEN SET NEW.publishAt = utc_timestamp(); END IF;
  IF NEW.unpublishAt = now() THEN SET NEW.unpublishAt = utc_timestamp(); END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_renamed` AFTER UPDATE ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF CAST(OLD.pageId AS BINARY) <> CAST(NEW.pageId AS BINARY) AND @pagelookup_undoing IS NULL THEN
    INSERT INTO cgiapp_redirects (pageId, lang, internalId)
    SELECT OLD.pageId, NEW.lang, NEW.internalId FROM DUAL WHERE char_length(OLD.pageId) <= 700
    ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL, status = DEFAULT;
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_updated` AFTER UPDATE ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`pageId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`pageId` USING utf8mb4) AS BINARY), NULL, 'pageId'),
      IF(CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY), NULL, 'lang'),
      IF(CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY), NULL, 'internalId'),
      IF(CAST(CONVERT(OLD.`title` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`title` USING utf8mb4) AS BINARY), NULL, 'title'),
      IF(CAST(CONVERT(OLD.`description` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`description` USING utf8mb4) AS BINARY), NULL, 'description'),
      IF(CAST(CONVERT(OLD.`body` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`body` USING utf8mb4) AS BINARY), NULL, 'body'),
      IF(CAST(CONVERT(OLD.`isDraft` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`isDraft` USING utf8mb4) AS BINARY), NULL, 'isDraft'),
      IF(CAST(CONVERT(OLD.`publishAt` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`publishAt` USING utf8mb4) AS BINARY), NULL, 'publishAt'),
      IF(CAST(CONVERT(OLD.`unpublishAt` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`unpublishAt` USING utf8mb4) AS BINARY), NULL, 'unpublishAt'),
      IF(CAST(CONVERT(OLD.`inMenu` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`inMenu` USING utf8mb4) AS BINARY), NULL, 'inMenu'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"title":', coalesce(json_quote(CONVERT(OLD.`title` USING utf8mb4)), 'null'),
      ',"description":', coalesce(json_quote(CONVERT(OLD.`description` USING utf8mb4)), 'null'),
      ',"body":', coalesce(json_quote(CONVERT(OLD.`body` USING utf8mb4)), 'null'),
      ',"isDraft":', coalesce(json_quote(CONVERT(OLD.`isDraft` USING utf8mb4)), 'null'),
      ',"publishAt":', coalesce(json_quote(CONVERT(OLD.`publishAt` USING utf8mb4)), 'null'),
      ',"unpublishAt":', coalesce(json_quote(CONVERT(OLD.`unpublishAt` USING utf8mb4)), 'null'),
      ',"inMenu":', coalesce(json_quote(CONVERT(OLD.`inMenu` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"title":', coalesce(json_quote(CONVERT(NEW.`title` USING utf8mb4)), 'null'),
      ',"description":', coalesce(json_quote(CONVERT(NEW.`description` USING utf8mb4)), 'null'),
      ',"body":', coalesce(json_quote(CONVERT(NEW.`body` USING utf8mb4)), 'null'),
      ',"isDraft":', coalesce(json_quote(CONVERT(NEW.`isDraft` USING utf8mb4)), 'null'),
      ',"publishAt":', coalesce(json_quote(CONVERT(NEW.`publishAt` USING utf8mb4)), 'null'),
      ',"unpublishAt":', coalesce(json_quote(CONVERT(NEW.`unpublishAt` USING utf8mb4)), 'null'),
      ',"inMenu":', coalesce(json_quote(CONVERT(NEW.`inMenu` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'pages', 'UPDATE', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`pageId` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_displaced` AFTER DELETE ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF CAST(concat(OLD.lang, ' ', OLD.internalId) AS BINARY) = @pagelookup_key THEN
    SET @pagelookup_old = hex(CONVERT(OLD.pageId USING utf8mb4));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_deleted` AFTER DELETE ON `cgiapp_pages` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"title":', coalesce(json_quote(CONVERT(OLD.`title` USING utf8mb4)), 'null'),
      ',"description":', coalesce(json_quote(CONVERT(OLD.`description` USING utf8mb4)), 'null'),
      ',"body":', coalesce(json_quote(CONVERT(OLD.`body` USING utf8mb4)), 'null'),
      ',"isDraft":', coalesce(json_quote(CONVERT(OLD.`isDraft` USING utf8mb4)), 'null'),
      ',"publishAt":', coalesce(json_quote(CONVERT(OLD.`publishAt` USING utf8mb4)), 'null'),
      ',"unpublishAt":', coalesce(json_quote(CONVERT(OLD.`unpublishAt` USING utf8mb4)), 'null'),
      ',"inMenu":', coalesce(json_quote(CONVERT(OLD.`inMenu` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'pages', 'DELETE', OLD.`lang`,
      OLD.`internalId`, CONVERT(OLD.`pageId` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_redirects`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_redirects` (
  `pageId` varchar(700) CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin NOT NULL,
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `internalId` bigint DEFAULT NULL,
  `url` text,
  `status` int DEFAULT '301',
  PRIMARY KEY (`pageId`),
  KEY `cgiapp_redirects_page` (`internalId`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_redirects` WRITE;
/*!40000 ALTER TABLE `cgiapp_redirects` DISABLE KEYS */;
INSERT INTO `cgiapp_redirects` VALUES ('en/old','en',1,NULL,301),('shop/*',NULL,NULL,NULL,410);
/*!40000 ALTER TABLE `cgiapp_redirects` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_redirects_inserted` AFTER INSERT ON `cgiapp_redirects` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"url":', coalesce(json_quote(CONVERT(NEW.`url` USING utf8mb4)), 'null'),
      ',"status":', coalesce(json_quote(CONVERT(NEW.`status` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'redirects', 'INSERT', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`pageId` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_redirects_updated` AFTER UPDATE ON `cgiapp_redirects` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`pageId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`pageId` USING utf8mb4) AS BINARY), NULL, 'pageId'),
      IF(CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY), NULL, 'lang'),
      IF(CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY), NULL, 'internalId'),
      IF(CAST(CONVERT(OLD.`url` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`url` USING utf8mb4) AS BINARY), NULL, 'url'),
      IF(CAST(CONVERT(OLD.`status` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`status` USING utf8mb4) AS BINARY), NULL, 'status'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"url":', coalesce(json_quote(CONVERT(OLD.`url` USING utf8mb4)), 'null'),
      ',"status":', coalesce(json_quote(CONVERT(OLD.`status` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"url":', coalesce(json_quote(CONVERT(NEW.`url` USING utf8mb4)), 'null'),
      ',"status":', coalesce(json_quote(CONVERT(NEW.`status` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'redirects', 'UPDATE', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`pageId` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_redirects_deleted` AFTER DELETE ON `cgiapp_redirects` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"url":', coalesce(json_quote(CONVERT(OLD.`url` USING utf8mb4)), 'null'),
      ',"status":', coalesce(json_quote(CONVERT(OLD.`status` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'redirects', 'DELETE', OLD.`lang`,
      OLD.`internalId`, CONVERT(OLD.`pageId` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_schema`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_schema` (
  `name` varchar(64) NOT NULL,
  `value` text NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_schema` WRITE;
/*!40000 ALTER TABLE `cgiapp_schema` DISABLE KEYS */;
INSERT INTO `cgiapp_schema` VALUES ('format','2'),('recorded','5f19f3f08bdc082c'),('rows:lang','0'),('rows:loops','0'),('rows:pages','0'),('rows:redirects','0'),('rows:structure','0'),('rows:tags','0'),('rows:values','0'),('views','b344b7238353be6f');
/*!40000 ALTER TABLE `cgiapp_schema` ENABLE KEYS */;
UNLOCK TABLES;
DROP TABLE IF EXISTS `cgiapp_site`;
/*!50001 DROP VIEW IF EXISTS `cgiapp_site`*/;
SET @saved_cs_client     = @@character_set_client;
/*!50503 SET character_set_client = utf8mb4 */;
/*!50001 CREATE VIEW `cgiapp_site` AS SELECT 
 1 AS `pageId`,
 1 AS `lang`,
 1 AS `internalId`,
 1 AS `title`,
 1 AS `description`,
 1 AS `body`,
 1 AS `isDraft`,
 1 AS `publishAt`,
 1 AS `unpublishAt`,
 1 AS `inMenu`,
 1 AS `template`,
 1 AS `parent`,
 1 AS `position`,
 1 AS `translates`*/;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `cgiapp_structure`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_structure` (
  `internalId` bigint NOT NULL AUTO_INCREMENT,
  `template` varchar(255) NOT NULL DEFAULT 'page.sbnhtml',
  `lastmod` date DEFAULT NULL,
  `changefreq` varchar(20) DEFAULT NULL,
  `priority` decimal(4,3) DEFAULT '0.500',
  `lineage` varchar(255) NOT NULL DEFAULT '',
  `rank` int NOT NULL DEFAULT '1000',
  PRIMARY KEY (`internalId`),
  KEY `cgiapp_structure_level` (`lineage`,`rank`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_structure` WRITE;
/*!40000 ALTER TABLE `cgiapp_structure` DISABLE KEYS */;
INSERT INTO `cgiapp_structure` VALUES (1,'page.sbnhtml',NULL,NULL,0.500,'',1000),(2,'page.sbnhtml',NULL,NULL,0.500,'1000',1000);
/*!40000 ALTER TABLE `cgiapp_structure` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_ranked` BEFORE INSERT ON `cgiapp_structure` FOR EACH ROW BEGIN
  DECLARE page_id, parent_id, hit, old_rank, new_rank, low, low_id, high, skipped, crowd, spacing, at_rank, at_id, next_rank, next_id, moved_rank bigint;
  DECLARE old_level, new_level, moved_level, moved_path varchar(4000) CHARACTER SET ascii;
  DECLARE new_template, refusal varchar(1000) CHARACTER SET utf8mb4;
  DECLARE CONTINUE HANDLER FOR NOT FOUND BEGIN END;
  IF NEW.`rank` = 1000 AND @pagelookup_undoing IS NULL THEN
    SET hit = NULL;
    SELECT 1 INTO hit FROM cgiapp_schema WHERE name = 'format' LIMIT 1 FOR UPDATE;
    SET new_level = replace(coalesce(NEW.`lineage`, ''), ' ', '');
    SET low = NULL, low_id = NULL;
    SELECT s.`rank`, s.`internalId` INTO low, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
      AND s.`rank` = NEW.`rank` AND s.`internalId` <> NEW.`internalId` ORDER BY s.`rank`, s.`internalId` LIMIT 1 LOCK IN SHARE MODE;
    IF low IS NOT NULL THEN
      SET low = NULL, low_id = NULL;
      SELECT s.`rank`, s.`internalId` INTO low, low_id FROM cgiapp_structure s WHERE s.`lineage` = new_level AND s.`rank` IS NOT NULL
        AND true ORDER BY s.`rank` DESC, s.`internalId` DESC LIMIT 1 LOCK IN SHARE MODE;
      SET NEW.`rank` = low + 1000;
    END IF;
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_inserted` AFTER INSERT ON `cgiapp_structure` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"template":', coalesce(json_quote(CONVERT(NEW.`template` USING utf8mb4)), 'null'),
      ',"lastmod":', coalesce(json_quote(CONVERT(NEW.`lastmod` USING utf8mb4)), 'null'),
      ',"changefreq":', coalesce(json_quote(CONVERT(NEW.`changefreq` USING utf8mb4)), 'null'),
      ',"priority":', coalesce(json_quote(CONVERT(NEW.`priority` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'structure', 'INSERT', NULL,
      NEW.`internalId`, CONVERT(NULL USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_updated` AFTER UPDATE ON `cgiapp_structure` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY), NULL, 'internalId'),
      IF(CAST(CONVERT(OLD.`template` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`template` USING utf8mb4) AS BINARY), NULL, 'template'),
      IF(CAST(CONVERT(OLD.`lastmod` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lastmod` USING utf8mb4) AS BINARY), NULL, 'lastmod'),
      IF(CAST(CONVERT(OLD.`changefreq` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`changefreq` USING utf8mb4) AS BINARY), NULL, 'changefreq'),
      IF(CAST(CONVERT(OLD.`priority` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`priority` USING utf8mb4) AS BINARY), NULL, 'priority'),
      IF(CAST(CONVERT(OLD.`lineage` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lineage` USING utf8mb4) AS BINARY), NULL, 'lineage'),
      IF(CAST(CONVERT(OLD.`rank` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`rank` USING utf8mb4) AS BINARY), NULL, 'rank'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"template":', coalesce(json_quote(CONVERT(OLD.`template` USING utf8mb4)), 'null'),
      ',"lastmod":', coalesce(json_quote(CONVERT(OLD.`lastmod` USING utf8mb4)), 'null'),
      ',"changefreq":', coalesce(json_quote(CONVERT(OLD.`changefreq` USING utf8mb4)), 'null'),
      ',"priority":', coalesce(json_quote(CONVERT(OLD.`priority` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"template":', coalesce(json_quote(CONVERT(NEW.`template` USING utf8mb4)), 'null'),
      ',"lastmod":', coalesce(json_quote(CONVERT(NEW.`lastmod` USING utf8mb4)), 'null'),
      ',"changefreq":', coalesce(json_quote(CONVERT(NEW.`changefreq` USING utf8mb4)), 'null'),
      ',"priority":', coalesce(json_quote(CONVERT(NEW.`priority` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'structure', 'UPDATE', NULL,
      NEW.`internalId`, CONVERT(NULL USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_deleted` AFTER DELETE ON `cgiapp_structure` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"template":', coalesce(json_quote(CONVERT(OLD.`template` USING utf8mb4)), 'null'),
      ',"lastmod":', coalesce(json_quote(CONVERT(OLD.`lastmod` USING utf8mb4)), 'null'),
      ',"changefreq":', coalesce(json_quote(CONVERT(OLD.`changefreq` USING utf8mb4)), 'null'),
      ',"priority":', coalesce(json_quote(CONVERT(OLD.`priority` USING utf8mb4)), 'null'),
      ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
      ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'structure', 'DELETE', NULL,
      OLD.`internalId`, CONVERT(NULL USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_tags`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_tags` (
  `my_row_id` bigint unsigned NOT NULL AUTO_INCREMENT /*!80023 INVISIBLE */,
  `internalId` bigint NOT NULL,
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin DEFAULT NULL,
  `tag` varchar(500) CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin NOT NULL,
  PRIMARY KEY (`my_row_id`),
  UNIQUE KEY `internalId` (`internalId`,`lang`,`tag`),
  KEY `cgiapp_tags_tag` (`tag`,`internalId`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_tags` WRITE;
/*!40000 ALTER TABLE `cgiapp_tags` DISABLE KEYS */;
INSERT INTO `cgiapp_tags` (`my_row_id`, `internalId`, `lang`, `tag`) VALUES (1,2,'en','beans');
/*!40000 ALTER TABLE `cgiapp_tags` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_tags_inserted` AFTER INSERT ON `cgiapp_tags` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"tag":', coalesce(json_quote(CONVERT(NEW.`tag` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'tags', 'INSERT', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`tag` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_tags_updated` AFTER UPDATE ON `cgiapp_tags` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY), NULL, 'internalId'),
      IF(CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY), NULL, 'lang'),
      IF(CAST(CONVERT(OLD.`tag` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`tag` USING utf8mb4) AS BINARY), NULL, 'tag'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"tag":', coalesce(json_quote(CONVERT(OLD.`tag` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"tag":', coalesce(json_quote(CONVERT(NEW.`tag` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'tags', 'UPDATE', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`tag` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_tags_deleted` AFTER DELETE ON `cgiapp_tags` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"tag":', coalesce(json_quote(CONVERT(OLD.`tag` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'tags', 'DELETE', OLD.`lang`,
      OLD.`internalId`, CONVERT(OLD.`tag` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_tree`;
/*!50001 DROP VIEW IF EXISTS `cgiapp_tree`*/;
SET @saved_cs_client     = @@character_set_client;
/*!50503 SET character_set_client = utf8mb4 */;
/*!50001 CREATE VIEW `cgiapp_tree` AS SELECT 
 1 AS `pageId`,
 1 AS `lang`,
 1 AS `internalId`,
 1 AS `parent`,
 1 AS `position`,
 1 AS `depth`,
 1 AS `title`*/;
SET character_set_client = @saved_cs_client;
DROP TABLE IF EXISTS `cgiapp_values`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_values` (
  `my_row_id` bigint unsigned NOT NULL AUTO_INCREMENT /*!80023 INVISIBLE */,
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `internalId` bigint DEFAULT NULL,
  `param` varchar(190) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `value` longtext,
  PRIMARY KEY (`my_row_id`),
  UNIQUE KEY `lang` (`lang`,`internalId`,`param`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_values` WRITE;
/*!40000 ALTER TABLE `cgiapp_values` DISABLE KEYS */;
INSERT INTO `cgiapp_values` (`my_row_id`, `lang`, `internalId`, `param`, `value`) VALUES (1,'en',NULL,'footer','Foot');
/*!40000 ALTER TABLE `cgiapp_values` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_values_inserted` AFTER INSERT ON `cgiapp_values` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET new_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'values', 'INSERT', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`param` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_values_updated` AFTER UPDATE ON `cgiapp_values` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET changed_columns = concat_ws(',',
      IF(CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY), NULL, 'lang'),
      IF(CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY), NULL, 'internalId'),
      IF(CAST(CONVERT(OLD.`param` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`param` USING utf8mb4) AS BINARY), NULL, 'param'),
      IF(CAST(CONVERT(OLD.`value` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`value` USING utf8mb4) AS BINARY), NULL, 'value'));
    IF changed_columns <> '' THEN
    SET old_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
      '}');
    SET new_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
      '}');
    END IF;
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'values', 'UPDATE', NEW.`lang`,
      NEW.`internalId`, CONVERT(NEW.`param` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_values_deleted` AFTER DELETE ON `cgiapp_values` FOR EACH ROW BEGIN
  DECLARE changed_columns, old_row, new_row longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin;
  BEGIN
    DECLARE EXIT HANDLER FOR SQLEXCEPTION, 1301 SET old_row = NULL, new_row = NULL;
    SET old_row = concat(
      '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
      ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
      ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
      ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
      '}');
  END;
  IF coalesce(changed_columns <> '', true) THEN
    INSERT INTO cgiapp_history
      (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author)
    VALUES (utc_timestamp(3), 'values', 'DELETE', OLD.`lang`,
      OLD.`internalId`, CONVERT(OLD.`param` USING utf8mb4), changed_columns, old_row, new_row,
      coalesce(left(@pagelookup_batch, 100), concat(connection_id(), ' ', utc_timestamp(6))),
      substring_index(user(), '@', 1));
  END IF;
END */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!50001 DROP VIEW IF EXISTS `cgiapp_site`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_0900_ai_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`admin`@`%` SQL SECURITY INVOKER */
/*!50001 VIEW `cgiapp_site` AS select `p`.`pageId` AS `pageId`,`p`.`lang` AS `lang`,`p`.`internalId` AS `internalId`,`p`.`title` AS `title`,`p`.`description` AS `description`,`p`.`body` AS `body`,`p`.`isDraft` AS `isDraft`,`p`.`publishAt` AS `publishAt`,`p`.`unpublishAt` AS `unpublishAt`,`p`.`inMenu` AS `inMenu`,`p`.`pagelookup_template` AS `template`,`p`.`pagelookup_parent` AS `parent`,`p`.`pagelookup_position` AS `position`,`p`.`pagelookup_translates` AS `translates` from `cgiapp_pages` `p` where `p`.`lang` in (select `l`.`lang` from `cgiapp_lang` `l`) */
/*!50002 WITH CASCADED CHECK OPTION */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!50001 DROP VIEW IF EXISTS `cgiapp_tree`*/;
/*!50001 SET @saved_cs_client          = @@character_set_client */;
/*!50001 SET @saved_cs_results         = @@character_set_results */;
/*!50001 SET @saved_col_connection     = @@collation_connection */;
/*!50001 SET character_set_client      = utf8mb4 */;
/*!50001 SET character_set_results     = utf8mb4 */;
/*!50001 SET collation_connection      = utf8mb4_0900_ai_ci */;
/*!50001 CREATE ALGORITHM=UNDEFINED */
/*!50013 DEFINER=`admin`@`%` SQL SECURITY INVOKER */
/*!50001 VIEW `cgiapp_tree` AS select `p`.`pageId` AS `pageId`,`p`.`lang` AS `lang`,`p`.`internalId` AS `internalId`,(case when (`places`.`level` = '') then '/' else coalesce((select `q`.`pageId` from `cgiapp_pages` `q` where ((`q`.`lang` = `p`.`lang`) and (`q`.`internalId` = coalesce((select `a`.`internalId` from `cgiapp_structure` `a` where ((`a`.`lineage` = left(`places`.`level`,((length(`places`.`level`) - length(substring_index(`places`.`level`,',',-(1)))) - 1))) and (`a`.`rank` = cast(substring_index(`places`.`level`,',',-(1)) as signed))) order by `a`.`internalId` limit 1),(select `a`.`internalId` from `cgiapp_structure` `a` where ((replace(coalesce(`a`.`lineage`,''),' ','') = left(`places`.`level`,((length(`places`.`level`) - length(substring_index(`places`.`level`,',',-(1)))) - 1))) and (`a`.`rank` = cast(substring_index(`places`.`level`,',',-(1)) as signed))) order by `a`.`internalId` limit 1)))) limit 1),(select `q`.`pageId` from `cgiapp_pages` `q` where (`q`.`lang` in (select `l`.`lang` from `cgiapp_lang` `l`) and (`q`.`internalId` = coalesce((select `a`.`internalId` from `cgiapp_structure` `a` where ((`a`.`lineage` = left(`places`.`level`,((length(`places`.`level`) - length(substring_index(`places`.`level`,',',-(1)))) - 1))) and (`a`.`rank` = cast(substring_index(`places`.`level`,',',-(1)) as signed))) order by `a`.`internalId` limit 1),(select `a`.`internalId` from `cgiapp_structure` `a` where ((replace(coalesce(`a`.`lineage`,''),' ','') = left(`places`.`level`,((length(`places`.`level`) - length(substring_index(`places`.`level`,',',-(1)))) - 1))) and (`a`.`rank` = cast(substring_index(`places`.`level`,',',-(1)) as signed))) order by `a`.`internalId` limit 1)))) order by `q`.`lang` limit 1)) end) AS `parent`,`places`.`place` AS `position`,(case when (`places`.`level` = '') then 0 else ((length(`places`.`level`) - length(replace(`places`.`level`,',',''))) + 1) end) AS `depth`,`p`.`title` AS `title` from ((select `s`.`internalId` AS `id`,replace(coalesce(`s`.`lineage`,''),' ','') AS `level`,row_number() OVER (PARTITION BY replace(coalesce(`s`.`lineage`,''),' ','') ORDER BY coalesce(`s`.`rank`,0),`s`.`internalId` )  AS `place` from `cgiapp_structure` `s` where `s`.`internalId` in (select `q`.`internalId` from `cgiapp_pages` `q`)) `places` straight_join `cgiapp_pages` `p` on((`p`.`lang` in (select `l`.`lang` from `cgiapp_lang` `l`) and (`p`.`internalId` = `places`.`id`)))) */;
/*!50001 SET character_set_client      = @saved_cs_client */;
/*!50001 SET character_set_results     = @saved_cs_results */;
/*!50001 SET collation_connection      = @saved_col_connection */;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

