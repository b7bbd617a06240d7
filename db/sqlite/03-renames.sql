-- A renamed page leaves a redirect. It names the page and not the new id, so any run of renames is one hop.
-- `pagelookup undo` holds the row 'undoing' during its transaction, because it restores the redirects itself.

CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE OF pageId ON cgiapp_pages
WHEN OLD.pageId <> NEW.pageId COLLATE BINARY AND NOT EXISTS (SELECT 1 FROM cgiapp_schema WHERE name = 'undoing')
BEGIN
  DELETE FROM cgiapp_redirects WHERE pageId = OLD.pageId;
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (OLD.pageId, NEW.lang, NEW.internalId);
END;

-- REPLACE skips the update trigger.
CREATE TRIGGER cgiapp_pages_replaced BEFORE INSERT ON cgiapp_pages
WHEN NOT EXISTS (SELECT 1 FROM cgiapp_schema WHERE name = 'undoing')
BEGIN
  DELETE FROM cgiapp_redirects WHERE pageId IN (
    SELECT pageId FROM cgiapp_pages WHERE lang = NEW.lang AND internalId = NEW.internalId AND pageId <> NEW.pageId);
  INSERT INTO cgiapp_redirects (pageId, lang, internalId)
    SELECT DISTINCT pageId, lang, internalId FROM cgiapp_pages WHERE lang = NEW.lang AND internalId = NEW.internalId AND pageId <> NEW.pageId;
END;
