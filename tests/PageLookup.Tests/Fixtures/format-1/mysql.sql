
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
  `tableName` varchar(20) COLLATE utf8mb4_bin NOT NULL,
  `operation` varchar(10) COLLATE utf8mb4_bin NOT NULL,
  `lang` varchar(255) COLLATE utf8mb4_bin DEFAULT NULL,
  `internalId` bigint DEFAULT NULL,
  `item` text COLLATE utf8mb4_bin,
  `changed` text COLLATE utf8mb4_bin,
  `oldRow` longtext COLLATE utf8mb4_bin,
  `newRow` longtext COLLATE utf8mb4_bin,
  PRIMARY KEY (`id`),
  KEY `cgiapp_history_page` (`internalId`,`lang`)
) ENGINE=InnoDB AUTO_INCREMENT=15 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_history` WRITE;
/*!40000 ALTER TABLE `cgiapp_history` DISABLE KEYS */;
INSERT INTO `cgiapp_history` VALUES (1,'2026-12-25 15:23:59.116','','INIT',NULL,NULL,NULL,NULL,NULL,NULL),(2,'2026-12-25 15:23:59.161','lang','INSERT','en',NULL,NULL,NULL,NULL,'{\"lang\":\"en\",\"collation\":null,\"fallbackLang\":null}'),(3,'2026-12-25 15:23:59.161','lang','INSERT','de',NULL,NULL,NULL,NULL,'{\"lang\":\"de\",\"collation\":null,\"fallbackLang\":null}'),(4,'2026-12-25 15:23:59.164','structure','INSERT',NULL,1,NULL,NULL,NULL,'{\"internalId\":\"1\",\"template\":\"page.sbnhtml\",\"lastmod\":null,\"changefreq\":null,\"priority\":\"0.500\",\"lineage\":\"\",\"rank\":\"1000\"}'),(5,'2026-12-25 15:23:59.164','structure','INSERT',NULL,2,NULL,NULL,NULL,'{\"internalId\":\"2\",\"template\":\"page.sbnhtml\",\"lastmod\":null,\"changefreq\":null,\"priority\":\"0.500\",\"lineage\":\"\",\"rank\":\"1000\"}'),(6,'2026-12-25 15:23:59.167','pages','INSERT','en',1,'en/old',NULL,NULL,'{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"First\",\"description\":null,\"body\":\"A \\\"quote\\\"\\nand a line\",\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}'),(7,'2026-12-25 15:23:59.167','pages','INSERT','de',1,'de/erste',NULL,NULL,'{\"pageId\":\"de/erste\",\"lang\":\"de\",\"internalId\":\"1\",\"title\":\"Größe\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}'),(8,'2026-12-25 15:23:59.167','pages','INSERT','en',2,'en/gone',NULL,NULL,'{\"pageId\":\"en/gone\",\"lang\":\"en\",\"internalId\":\"2\",\"title\":\"Gone\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}'),(9,'2026-12-25 15:23:59.172','values','INSERT','en',NULL,'footer',NULL,NULL,'{\"lang\":\"en\",\"internalId\":null,\"param\":\"footer\",\"value\":\"Foot\"}'),(10,'2026-12-25 15:23:59.175','loops','INSERT','en',NULL,'list//0/name',NULL,NULL,'{\"lang\":\"en\",\"internalId\":null,\"loopName\":\"list\",\"lineage\":\"\",\"rank\":\"0\",\"param\":\"name\",\"value\":\"One\"}'),(11,'2026-12-25 15:23:59.178','pages','UPDATE','en',1,'en/old','title','{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"First\",\"description\":null,\"body\":\"A \\\"quote\\\"\\nand a line\",\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}','{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"Edited\",\"description\":null,\"body\":\"A \\\"quote\\\"\\nand a line\",\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}'),(12,'2026-12-25 15:23:59.180','redirects','INSERT','en',1,'en/old',NULL,NULL,'{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"url\":null}'),(13,'2026-12-25 15:23:59.180','pages','UPDATE','en',1,'en/new','pageId','{\"pageId\":\"en/old\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"Edited\",\"description\":null,\"body\":\"A \\\"quote\\\"\\nand a line\",\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}','{\"pageId\":\"en/new\",\"lang\":\"en\",\"internalId\":\"1\",\"title\":\"Edited\",\"description\":null,\"body\":\"A \\\"quote\\\"\\nand a line\",\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}'),(14,'2026-12-25 15:23:59.181','pages','DELETE','en',2,'en/gone',NULL,'{\"pageId\":\"en/gone\",\"lang\":\"en\",\"internalId\":\"2\",\"title\":\"Gone\",\"description\":null,\"body\":null,\"isDraft\":\"0\",\"publishAt\":null,\"unpublishAt\":null}',NULL);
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
INSERT INTO `cgiapp_lang` VALUES ('de',NULL,NULL),('en',NULL,NULL);
/*!40000 ALTER TABLE `cgiapp_lang` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_lang_inserted` AFTER INSERT ON `cgiapp_lang` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'lang', 'INSERT', NEW.`lang`, NULL,
  NULL,
  NULL,
  NULL,
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"collation":', coalesce(json_quote(CONVERT(NEW.`collation` USING utf8mb4)), 'null'),
    ',"fallbackLang":', coalesce(json_quote(CONVERT(NEW.`fallbackLang` USING utf8mb4)), 'null'),
    '}') */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_lang_updated` AFTER UPDATE ON `cgiapp_lang` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'lang', 'UPDATE', NEW.`lang`, NULL,
  NULL,
  concat_ws(',',
    IF(NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY)), 'lang', NULL),
    IF(NOT (CAST(CONVERT(OLD.`collation` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`collation` USING utf8mb4) AS BINARY)), 'collation', NULL),
    IF(NOT (CAST(CONVERT(OLD.`fallbackLang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`fallbackLang` USING utf8mb4) AS BINARY)), 'fallbackLang', NULL)),
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"collation":', coalesce(json_quote(CONVERT(OLD.`collation` USING utf8mb4)), 'null'),
    ',"fallbackLang":', coalesce(json_quote(CONVERT(OLD.`fallbackLang` USING utf8mb4)), 'null'),
    '}'),
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"collation":', coalesce(json_quote(CONVERT(NEW.`collation` USING utf8mb4)), 'null'),
    ',"fallbackLang":', coalesce(json_quote(CONVERT(NEW.`fallbackLang` USING utf8mb4)), 'null'),
    '}')
FROM DUAL WHERE NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`collation` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`collation` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`fallbackLang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`fallbackLang` USING utf8mb4) AS BINARY)) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_lang_deleted` AFTER DELETE ON `cgiapp_lang` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'lang', 'DELETE', OLD.`lang`, NULL,
  NULL,
  NULL,
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"collation":', coalesce(json_quote(CONVERT(OLD.`collation` USING utf8mb4)), 'null'),
    ',"fallbackLang":', coalesce(json_quote(CONVERT(OLD.`fallbackLang` USING utf8mb4)), 'null'),
    '}'),
  NULL */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_loops`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_loops` (
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `internalId` bigint DEFAULT NULL,
  `loopName` varchar(190) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `lineage` varchar(255) NOT NULL DEFAULT '',
  `rank` int NOT NULL DEFAULT '0',
  `param` varchar(190) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `value` longtext,
  UNIQUE KEY `lang` (`lang`,`internalId`,`loopName`,`lineage`,`rank`,`param`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_loops` WRITE;
/*!40000 ALTER TABLE `cgiapp_loops` DISABLE KEYS */;
INSERT INTO `cgiapp_loops` VALUES ('en',NULL,'list','',0,'name','One');
/*!40000 ALTER TABLE `cgiapp_loops` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_loops_inserted` AFTER INSERT ON `cgiapp_loops` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'loops', 'INSERT', NEW.`lang`, NEW.`internalId`,
  concat_ws('/', coalesce(CONVERT(NEW.`loopName` USING utf8mb4), ''), coalesce(CONVERT(NEW.`lineage` USING utf8mb4), ''), coalesce(CONVERT(NEW.`rank` USING utf8mb4), ''), coalesce(CONVERT(NEW.`param` USING utf8mb4), '')),
  NULL,
  NULL,
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"loopName":', coalesce(json_quote(CONVERT(NEW.`loopName` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
    '}') */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_loops_updated` AFTER UPDATE ON `cgiapp_loops` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'loops', 'UPDATE', NEW.`lang`, NEW.`internalId`,
  concat_ws('/', coalesce(CONVERT(NEW.`loopName` USING utf8mb4), ''), coalesce(CONVERT(NEW.`lineage` USING utf8mb4), ''), coalesce(CONVERT(NEW.`rank` USING utf8mb4), ''), coalesce(CONVERT(NEW.`param` USING utf8mb4), '')),
  concat_ws(',',
    IF(NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY)), 'lang', NULL),
    IF(NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY)), 'internalId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`loopName` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`loopName` USING utf8mb4) AS BINARY)), 'loopName', NULL),
    IF(NOT (CAST(CONVERT(OLD.`lineage` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lineage` USING utf8mb4) AS BINARY)), 'lineage', NULL),
    IF(NOT (CAST(CONVERT(OLD.`rank` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`rank` USING utf8mb4) AS BINARY)), 'rank', NULL),
    IF(NOT (CAST(CONVERT(OLD.`param` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`param` USING utf8mb4) AS BINARY)), 'param', NULL),
    IF(NOT (CAST(CONVERT(OLD.`value` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`value` USING utf8mb4) AS BINARY)), 'value', NULL)),
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"loopName":', coalesce(json_quote(CONVERT(OLD.`loopName` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
    '}'),
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"loopName":', coalesce(json_quote(CONVERT(NEW.`loopName` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
    '}')
FROM DUAL WHERE NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`loopName` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`loopName` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`lineage` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lineage` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`rank` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`rank` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`param` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`param` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`value` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`value` USING utf8mb4) AS BINARY)) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_loops_deleted` AFTER DELETE ON `cgiapp_loops` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'loops', 'DELETE', OLD.`lang`, OLD.`internalId`,
  concat_ws('/', coalesce(CONVERT(OLD.`loopName` USING utf8mb4), ''), coalesce(CONVERT(OLD.`lineage` USING utf8mb4), ''), coalesce(CONVERT(OLD.`rank` USING utf8mb4), ''), coalesce(CONVERT(OLD.`param` USING utf8mb4), '')),
  NULL,
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"loopName":', coalesce(json_quote(CONVERT(OLD.`loopName` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
    '}'),
  NULL */;;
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
  `internalId` bigint NOT NULL,
  `title` text,
  `description` text,
  `body` longtext,
  `isDraft` tinyint(1) DEFAULT '0',
  `publishAt` datetime DEFAULT NULL,
  `unpublishAt` datetime DEFAULT NULL,
  PRIMARY KEY (`lang`,`internalId`),
  UNIQUE KEY `pageId` (`pageId`),
  KEY `cgiapp_pages_publishAt` (`publishAt`),
  KEY `cgiapp_pages_unpublishAt` (`unpublishAt`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_pages` WRITE;
/*!40000 ALTER TABLE `cgiapp_pages` DISABLE KEYS */;
INSERT INTO `cgiapp_pages` VALUES ('de/erste','de',1,'Größe',NULL,NULL,0,NULL,NULL),('en/new','en',1,'Edited',NULL,'A \"quote\"\nand a line',0,NULL,NULL);
/*!40000 ALTER TABLE `cgiapp_pages` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_replacing` BEFORE INSERT ON `cgiapp_pages` FOR EACH ROW SET @pagelookup_key = CAST(concat(NEW.lang, ' ', NEW.internalId) AS BINARY), @pagelookup_old = NULL */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_replaced` AFTER INSERT ON `cgiapp_pages` FOR EACH ROW IF unhex(@pagelookup_old) <> CAST(CONVERT(NEW.pageId USING utf8mb4) AS BINARY) THEN
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (CONVERT(unhex(@pagelookup_old) USING utf8mb4), NEW.lang, NEW.internalId)
  ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL;
END IF */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_inserted` AFTER INSERT ON `cgiapp_pages` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'pages', 'INSERT', NEW.`lang`, NEW.`internalId`,
  NEW.`pageId`,
  NULL,
  NULL,
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"title":', coalesce(json_quote(CONVERT(NEW.`title` USING utf8mb4)), 'null'),
    ',"description":', coalesce(json_quote(CONVERT(NEW.`description` USING utf8mb4)), 'null'),
    ',"body":', coalesce(json_quote(CONVERT(NEW.`body` USING utf8mb4)), 'null'),
    ',"isDraft":', coalesce(json_quote(CONVERT(NEW.`isDraft` USING utf8mb4)), 'null'),
    ',"publishAt":', coalesce(json_quote(CONVERT(NEW.`publishAt` USING utf8mb4)), 'null'),
    ',"unpublishAt":', coalesce(json_quote(CONVERT(NEW.`unpublishAt` USING utf8mb4)), 'null'),
    '}') */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_renamed` AFTER UPDATE ON `cgiapp_pages` FOR EACH ROW IF CAST(OLD.pageId AS BINARY) <> CAST(NEW.pageId AS BINARY) AND @pagelookup_undoing IS NULL THEN
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (OLD.pageId, NEW.lang, NEW.internalId)
  ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL;
END IF */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_updated` AFTER UPDATE ON `cgiapp_pages` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'pages', 'UPDATE', NEW.`lang`, NEW.`internalId`,
  NEW.`pageId`,
  concat_ws(',',
    IF(NOT (CAST(CONVERT(OLD.`pageId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`pageId` USING utf8mb4) AS BINARY)), 'pageId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY)), 'lang', NULL),
    IF(NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY)), 'internalId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`title` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`title` USING utf8mb4) AS BINARY)), 'title', NULL),
    IF(NOT (CAST(CONVERT(OLD.`description` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`description` USING utf8mb4) AS BINARY)), 'description', NULL),
    IF(NOT (CAST(CONVERT(OLD.`body` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`body` USING utf8mb4) AS BINARY)), 'body', NULL),
    IF(NOT (CAST(CONVERT(OLD.`isDraft` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`isDraft` USING utf8mb4) AS BINARY)), 'isDraft', NULL),
    IF(NOT (CAST(CONVERT(OLD.`publishAt` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`publishAt` USING utf8mb4) AS BINARY)), 'publishAt', NULL),
    IF(NOT (CAST(CONVERT(OLD.`unpublishAt` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`unpublishAt` USING utf8mb4) AS BINARY)), 'unpublishAt', NULL)),
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"title":', coalesce(json_quote(CONVERT(OLD.`title` USING utf8mb4)), 'null'),
    ',"description":', coalesce(json_quote(CONVERT(OLD.`description` USING utf8mb4)), 'null'),
    ',"body":', coalesce(json_quote(CONVERT(OLD.`body` USING utf8mb4)), 'null'),
    ',"isDraft":', coalesce(json_quote(CONVERT(OLD.`isDraft` USING utf8mb4)), 'null'),
    ',"publishAt":', coalesce(json_quote(CONVERT(OLD.`publishAt` USING utf8mb4)), 'null'),
    ',"unpublishAt":', coalesce(json_quote(CONVERT(OLD.`unpublishAt` USING utf8mb4)), 'null'),
    '}'),
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"title":', coalesce(json_quote(CONVERT(NEW.`title` USING utf8mb4)), 'null'),
    ',"description":', coalesce(json_quote(CONVERT(NEW.`description` USING utf8mb4)), 'null'),
    ',"body":', coalesce(json_quote(CONVERT(NEW.`body` USING utf8mb4)), 'null'),
    ',"isDraft":', coalesce(json_quote(CONVERT(NEW.`isDraft` USING utf8mb4)), 'null'),
    ',"publishAt":', coalesce(json_quote(CONVERT(NEW.`publishAt` USING utf8mb4)), 'null'),
    ',"unpublishAt":', coalesce(json_quote(CONVERT(NEW.`unpublishAt` USING utf8mb4)), 'null'),
    '}')
FROM DUAL WHERE NOT (CAST(CONVERT(OLD.`pageId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`pageId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`title` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`title` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`description` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`description` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`body` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`body` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`isDraft` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`isDraft` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`publishAt` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`publishAt` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`unpublishAt` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`unpublishAt` USING utf8mb4) AS BINARY)) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_displaced` AFTER DELETE ON `cgiapp_pages` FOR EACH ROW SET @pagelookup_old = IF(CAST(concat(OLD.lang, ' ', OLD.internalId) AS BINARY) = @pagelookup_key, hex(CONVERT(OLD.pageId USING utf8mb4)), @pagelookup_old) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_pages_deleted` AFTER DELETE ON `cgiapp_pages` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'pages', 'DELETE', OLD.`lang`, OLD.`internalId`,
  OLD.`pageId`,
  NULL,
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"title":', coalesce(json_quote(CONVERT(OLD.`title` USING utf8mb4)), 'null'),
    ',"description":', coalesce(json_quote(CONVERT(OLD.`description` USING utf8mb4)), 'null'),
    ',"body":', coalesce(json_quote(CONVERT(OLD.`body` USING utf8mb4)), 'null'),
    ',"isDraft":', coalesce(json_quote(CONVERT(OLD.`isDraft` USING utf8mb4)), 'null'),
    ',"publishAt":', coalesce(json_quote(CONVERT(OLD.`publishAt` USING utf8mb4)), 'null'),
    ',"unpublishAt":', coalesce(json_quote(CONVERT(OLD.`unpublishAt` USING utf8mb4)), 'null'),
    '}'),
  NULL */;;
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
  PRIMARY KEY (`pageId`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_redirects` WRITE;
/*!40000 ALTER TABLE `cgiapp_redirects` DISABLE KEYS */;
INSERT INTO `cgiapp_redirects` VALUES ('en/old','en',1,NULL);
/*!40000 ALTER TABLE `cgiapp_redirects` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_redirects_inserted` AFTER INSERT ON `cgiapp_redirects` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'redirects', 'INSERT', NEW.`lang`, NEW.`internalId`,
  NEW.`pageId`,
  NULL,
  NULL,
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"url":', coalesce(json_quote(CONVERT(NEW.`url` USING utf8mb4)), 'null'),
    '}') */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_redirects_updated` AFTER UPDATE ON `cgiapp_redirects` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'redirects', 'UPDATE', NEW.`lang`, NEW.`internalId`,
  NEW.`pageId`,
  concat_ws(',',
    IF(NOT (CAST(CONVERT(OLD.`pageId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`pageId` USING utf8mb4) AS BINARY)), 'pageId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY)), 'lang', NULL),
    IF(NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY)), 'internalId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`url` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`url` USING utf8mb4) AS BINARY)), 'url', NULL)),
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"url":', coalesce(json_quote(CONVERT(OLD.`url` USING utf8mb4)), 'null'),
    '}'),
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(NEW.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"url":', coalesce(json_quote(CONVERT(NEW.`url` USING utf8mb4)), 'null'),
    '}')
FROM DUAL WHERE NOT (CAST(CONVERT(OLD.`pageId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`pageId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`url` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`url` USING utf8mb4) AS BINARY)) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_redirects_deleted` AFTER DELETE ON `cgiapp_redirects` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'redirects', 'DELETE', OLD.`lang`, OLD.`internalId`,
  OLD.`pageId`,
  NULL,
  concat(
    '{"pageId":', coalesce(json_quote(CONVERT(OLD.`pageId` USING utf8mb4)), 'null'),
    ',"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"url":', coalesce(json_quote(CONVERT(OLD.`url` USING utf8mb4)), 'null'),
    '}'),
  NULL */;;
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
INSERT INTO `cgiapp_schema` VALUES ('format','1');
/*!40000 ALTER TABLE `cgiapp_schema` ENABLE KEYS */;
UNLOCK TABLES;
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
INSERT INTO `cgiapp_structure` VALUES (1,'page.sbnhtml',NULL,NULL,0.500,'',1000),(2,'page.sbnhtml',NULL,NULL,0.500,'',1000);
/*!40000 ALTER TABLE `cgiapp_structure` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_inserted` AFTER INSERT ON `cgiapp_structure` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'structure', 'INSERT', NULL, NEW.`internalId`,
  NULL,
  NULL,
  NULL,
  concat(
    '{"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"template":', coalesce(json_quote(CONVERT(NEW.`template` USING utf8mb4)), 'null'),
    ',"lastmod":', coalesce(json_quote(CONVERT(NEW.`lastmod` USING utf8mb4)), 'null'),
    ',"changefreq":', coalesce(json_quote(CONVERT(NEW.`changefreq` USING utf8mb4)), 'null'),
    ',"priority":', coalesce(json_quote(CONVERT(NEW.`priority` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
    '}') */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_updated` AFTER UPDATE ON `cgiapp_structure` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'structure', 'UPDATE', NULL, NEW.`internalId`,
  NULL,
  concat_ws(',',
    IF(NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY)), 'internalId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`template` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`template` USING utf8mb4) AS BINARY)), 'template', NULL),
    IF(NOT (CAST(CONVERT(OLD.`lastmod` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lastmod` USING utf8mb4) AS BINARY)), 'lastmod', NULL),
    IF(NOT (CAST(CONVERT(OLD.`changefreq` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`changefreq` USING utf8mb4) AS BINARY)), 'changefreq', NULL),
    IF(NOT (CAST(CONVERT(OLD.`priority` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`priority` USING utf8mb4) AS BINARY)), 'priority', NULL),
    IF(NOT (CAST(CONVERT(OLD.`lineage` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lineage` USING utf8mb4) AS BINARY)), 'lineage', NULL),
    IF(NOT (CAST(CONVERT(OLD.`rank` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`rank` USING utf8mb4) AS BINARY)), 'rank', NULL)),
  concat(
    '{"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"template":', coalesce(json_quote(CONVERT(OLD.`template` USING utf8mb4)), 'null'),
    ',"lastmod":', coalesce(json_quote(CONVERT(OLD.`lastmod` USING utf8mb4)), 'null'),
    ',"changefreq":', coalesce(json_quote(CONVERT(OLD.`changefreq` USING utf8mb4)), 'null'),
    ',"priority":', coalesce(json_quote(CONVERT(OLD.`priority` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
    '}'),
  concat(
    '{"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"template":', coalesce(json_quote(CONVERT(NEW.`template` USING utf8mb4)), 'null'),
    ',"lastmod":', coalesce(json_quote(CONVERT(NEW.`lastmod` USING utf8mb4)), 'null'),
    ',"changefreq":', coalesce(json_quote(CONVERT(NEW.`changefreq` USING utf8mb4)), 'null'),
    ',"priority":', coalesce(json_quote(CONVERT(NEW.`priority` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(NEW.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(NEW.`rank` USING utf8mb4)), 'null'),
    '}')
FROM DUAL WHERE NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`template` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`template` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`lastmod` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lastmod` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`changefreq` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`changefreq` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`priority` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`priority` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`lineage` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lineage` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`rank` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`rank` USING utf8mb4) AS BINARY)) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_structure_deleted` AFTER DELETE ON `cgiapp_structure` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'structure', 'DELETE', NULL, OLD.`internalId`,
  NULL,
  NULL,
  concat(
    '{"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"template":', coalesce(json_quote(CONVERT(OLD.`template` USING utf8mb4)), 'null'),
    ',"lastmod":', coalesce(json_quote(CONVERT(OLD.`lastmod` USING utf8mb4)), 'null'),
    ',"changefreq":', coalesce(json_quote(CONVERT(OLD.`changefreq` USING utf8mb4)), 'null'),
    ',"priority":', coalesce(json_quote(CONVERT(OLD.`priority` USING utf8mb4)), 'null'),
    ',"lineage":', coalesce(json_quote(CONVERT(OLD.`lineage` USING utf8mb4)), 'null'),
    ',"rank":', coalesce(json_quote(CONVERT(OLD.`rank` USING utf8mb4)), 'null'),
    '}'),
  NULL */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
DROP TABLE IF EXISTS `cgiapp_values`;
/*!40101 SET @saved_cs_client     = @@character_set_client */;
/*!50503 SET character_set_client = utf8mb4 */;
CREATE TABLE `cgiapp_values` (
  `lang` varchar(64) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `internalId` bigint DEFAULT NULL,
  `param` varchar(190) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `value` longtext,
  UNIQUE KEY `lang` (`lang`,`internalId`,`param`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_0900_ai_ci;
/*!40101 SET character_set_client = @saved_cs_client */;

LOCK TABLES `cgiapp_values` WRITE;
/*!40000 ALTER TABLE `cgiapp_values` DISABLE KEYS */;
INSERT INTO `cgiapp_values` VALUES ('en',NULL,'footer','Foot');
/*!40000 ALTER TABLE `cgiapp_values` ENABLE KEYS */;
UNLOCK TABLES;
/*!50003 SET @saved_cs_client      = @@character_set_client */ ;
/*!50003 SET @saved_cs_results     = @@character_set_results */ ;
/*!50003 SET @saved_col_connection = @@collation_connection */ ;
/*!50003 SET character_set_client  = utf8mb4 */ ;
/*!50003 SET character_set_results = utf8mb4 */ ;
/*!50003 SET collation_connection  = utf8mb4_0900_ai_ci */ ;
/*!50003 SET @saved_sql_mode       = @@sql_mode */ ;
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_values_inserted` AFTER INSERT ON `cgiapp_values` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'values', 'INSERT', NEW.`lang`, NEW.`internalId`,
  NEW.`param`,
  NULL,
  NULL,
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
    '}') */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_values_updated` AFTER UPDATE ON `cgiapp_values` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'values', 'UPDATE', NEW.`lang`, NEW.`internalId`,
  NEW.`param`,
  concat_ws(',',
    IF(NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY)), 'lang', NULL),
    IF(NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY)), 'internalId', NULL),
    IF(NOT (CAST(CONVERT(OLD.`param` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`param` USING utf8mb4) AS BINARY)), 'param', NULL),
    IF(NOT (CAST(CONVERT(OLD.`value` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`value` USING utf8mb4) AS BINARY)), 'value', NULL)),
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
    '}'),
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(NEW.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(NEW.`internalId` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(NEW.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(NEW.`value` USING utf8mb4)), 'null'),
    '}')
FROM DUAL WHERE NOT (CAST(CONVERT(OLD.`lang` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`lang` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`internalId` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`internalId` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`param` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`param` USING utf8mb4) AS BINARY))
  OR NOT (CAST(CONVERT(OLD.`value` USING utf8mb4) AS BINARY) <=> CAST(CONVERT(NEW.`value` USING utf8mb4) AS BINARY)) */;;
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
/*!50003 SET sql_mode              = 'ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION' */ ;
DELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=`admin`@`%`*/ /*!50003 TRIGGER `cgiapp_values_deleted` AFTER DELETE ON `cgiapp_values` FOR EACH ROW INSERT INTO cgiapp_history (editedAt, tableName, operation, lang, internalId, item, changed, oldRow, newRow)
SELECT utc_timestamp(3), 'values', 'DELETE', OLD.`lang`, OLD.`internalId`,
  OLD.`param`,
  NULL,
  concat(
    '{"lang":', coalesce(json_quote(CONVERT(OLD.`lang` USING utf8mb4)), 'null'),
    ',"internalId":', coalesce(json_quote(CONVERT(OLD.`internalId` USING utf8mb4)), 'null'),
    ',"param":', coalesce(json_quote(CONVERT(OLD.`param` USING utf8mb4)), 'null'),
    ',"value":', coalesce(json_quote(CONVERT(OLD.`value` USING utf8mb4)), 'null'),
    '}'),
  NULL */;;
DELIMITER ;
/*!50003 SET sql_mode              = @saved_sql_mode */ ;
/*!50003 SET character_set_client  = @saved_cs_client */ ;
/*!50003 SET character_set_results = @saved_cs_results */ ;
/*!50003 SET collation_connection  = @saved_col_connection */ ;
/*!40103 SET TIME_ZONE=@OLD_TIME_ZONE */;

/*!40101 SET SQL_MODE=@OLD_SQL_MODE */;
/*!40014 SET FOREIGN_KEY_CHECKS=@OLD_FOREIGN_KEY_CHECKS */;
/*!40014 SET UNIQUE_CHECKS=@OLD_UNIQUE_CHECKS */;
/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
/*!40111 SET SQL_NOTES=@OLD_SQL_NOTES */;

