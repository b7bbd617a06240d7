-- The triggers on pages, such as that for a redirect after a rename.
-- This file is generated from the steps of `pagelookup init`.

DELIMITER //
CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE ON cgiapp_pages FOR EACH ROW
BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF CAST(OLD.pageId AS BINARY) <> CAST(NEW.pageId AS BINARY) AND @pagelookup_undoing IS NULL THEN
    INSERT INTO cgiapp_redirects (pageId, lang, internalId)
    SELECT OLD.pageId, NEW.lang, NEW.internalId FROM DUAL WHERE char_length(OLD.pageId) <= 700
    ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL, status = DEFAULT;
  END IF;
END//
DELIMITER ;

DELIMITER //
CREATE TRIGGER cgiapp_pages_replacing BEFORE INSERT ON cgiapp_pages FOR EACH ROW
BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  SET @pagelookup_key = CAST(concat(NEW.lang, ' ', NEW.internalId) AS BINARY), @pagelookup_old = NULL;
  IF NEW.publishAt BETWEEN now() AND now() + INTERVAL 1 SECOND AND now() <> utc_timestamp()
  THEN SET NEW.publishAt = utc_timestamp(); END IF;
  IF NEW.unpublishAt BETWEEN now() AND now() + INTERVAL 1 SECOND AND now() <> utc_timestamp()
  THEN SET NEW.unpublishAt = utc_timestamp(); END IF;
END//
DELIMITER ;

DELIMITER //
CREATE TRIGGER cgiapp_pages_scheduled BEFORE UPDATE ON cgiapp_pages FOR EACH ROW
BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF NEW.publishAt BETWEEN now() AND now() + INTERVAL 1 SECOND AND now() <> utc_timestamp() AND NOT NEW.publishAt <=> OLD.publishAt
  THEN SET NEW.publishAt = utc_timestamp(); END IF;
  IF NEW.unpublishAt BETWEEN now() AND now() + INTERVAL 1 SECOND AND now() <> utc_timestamp() AND NOT NEW.unpublishAt <=> OLD.unpublishAt
  THEN SET NEW.unpublishAt = utc_timestamp(); END IF;
END//
DELIMITER ;

DELIMITER //
CREATE TRIGGER cgiapp_pages_displaced AFTER DELETE ON cgiapp_pages FOR EACH ROW
BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF CAST(concat(OLD.lang, ' ', OLD.internalId) AS BINARY) = @pagelookup_key THEN
    SET @pagelookup_old = hex(CONVERT(OLD.pageId USING utf8mb4));
  END IF;
END//
DELIMITER ;

DELIMITER //
CREATE TRIGGER cgiapp_pages_replaced AFTER INSERT ON cgiapp_pages FOR EACH ROW
BEGIN
  DECLARE EXIT HANDLER FOR 1054 BEGIN END;
  IF unhex(@pagelookup_old) <> CAST(CONVERT(NEW.pageId USING utf8mb4) AS BINARY) THEN
    INSERT INTO cgiapp_redirects (pageId, lang, internalId)
    SELECT CONVERT(unhex(@pagelookup_old) USING utf8mb4), NEW.lang, NEW.internalId FROM DUAL WHERE char_length(CONVERT(unhex(@pagelookup_old) USING utf8mb4)) <= 700
    ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL, status = DEFAULT;
  END IF;
END//
DELIMITER ;
