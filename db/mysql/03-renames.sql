-- A renamed page leaves a redirect. It names the page and not the new id, so any run of renames is one hop.
-- `pagelookup undo` sets @pagelookup_undoing, because it restores the redirects itself.

DELIMITER //
CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE ON cgiapp_pages FOR EACH ROW
IF CAST(OLD.pageId AS BINARY) <> CAST(NEW.pageId AS BINARY) AND @pagelookup_undoing IS NULL THEN
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (OLD.pageId, NEW.lang, NEW.internalId)
  ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL;
END IF//
DELIMITER ;

-- REPLACE is a delete and an insert. Three triggers pass the old id along, since reading the table for it
-- would take gap locks, and editors would block each other.
CREATE TRIGGER cgiapp_pages_replacing BEFORE INSERT ON cgiapp_pages FOR EACH ROW
SET @pagelookup_key = CAST(concat(NEW.lang, ' ', NEW.internalId) AS BINARY), @pagelookup_old = NULL;

CREATE TRIGGER cgiapp_pages_displaced AFTER DELETE ON cgiapp_pages FOR EACH ROW
SET @pagelookup_old = IF(CAST(concat(OLD.lang, ' ', OLD.internalId) AS BINARY) = @pagelookup_key, hex(CONVERT(OLD.pageId USING utf8mb4)), @pagelookup_old);

DELIMITER //
CREATE TRIGGER cgiapp_pages_replaced AFTER INSERT ON cgiapp_pages FOR EACH ROW
IF unhex(@pagelookup_old) <> CAST(CONVERT(NEW.pageId USING utf8mb4) AS BINARY) THEN
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (CONVERT(unhex(@pagelookup_old) USING utf8mb4), NEW.lang, NEW.internalId)
  ON DUPLICATE KEY UPDATE lang = NEW.lang, internalId = NEW.internalId, url = NULL;
END IF//
DELIMITER ;
