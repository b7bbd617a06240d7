-- The triggers on pages, such as that for a redirect after a rename.
-- This file is generated from the steps of `pagelookup init`.

CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE OF pageId ON cgiapp_pages
WHEN OLD.pageId <> NEW.pageId COLLATE BINARY AND NOT EXISTS (SELECT 1 FROM cgiapp_schema WHERE name = 'undoing')
BEGIN
  DELETE FROM cgiapp_redirects WHERE pageId = OLD.pageId;
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (OLD.pageId, NEW.lang, NEW.internalId);
END;

CREATE TRIGGER cgiapp_pages_replacing BEFORE INSERT ON cgiapp_pages
BEGIN
  DELETE FROM cgiapp_history_pending WHERE tableName = 'displaced';
  INSERT INTO cgiapp_history_pending (tableName, item) SELECT DISTINCT 'displaced', pageId FROM cgiapp_pages
  WHERE lang = NEW.lang AND internalId = NEW.internalId AND pageId <> NEW.pageId AND NOT EXISTS (SELECT 1 FROM cgiapp_schema WHERE name = 'undoing');
END;

CREATE TRIGGER cgiapp_pages_replaced AFTER INSERT ON cgiapp_pages
WHEN EXISTS (SELECT 1 FROM cgiapp_history_pending WHERE tableName = 'displaced')
BEGIN
  DELETE FROM cgiapp_history_pending WHERE tableName = 'displaced' AND EXISTS (SELECT 1 FROM cgiapp_pages WHERE pageId = cgiapp_history_pending.item);
  DELETE FROM cgiapp_redirects WHERE pageId IN (SELECT item FROM cgiapp_history_pending WHERE tableName = 'displaced');
  INSERT INTO cgiapp_redirects (pageId, lang, internalId) SELECT item, NEW.lang, NEW.internalId FROM cgiapp_history_pending WHERE tableName = 'displaced';
  DELETE FROM cgiapp_history_pending WHERE tableName = 'displaced';
END;
