-- A renamed page leaves a redirect. It names the page and not the new id, so any run of renames is one hop.
-- `pagelookup undo` sets pagelookup.undoing, because it restores the redirects itself.

CREATE OR REPLACE FUNCTION cgiapp_leave_redirect() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
  IF OLD.pageId::text <> NEW.pageId::text AND current_setting('pagelookup.undoing', true) IS DISTINCT FROM 'on' THEN
    INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES (OLD.pageId, NEW.lang, NEW.internalId)
    ON CONFLICT (pageId) DO UPDATE SET lang = excluded.lang, internalId = excluded.internalId, url = NULL;
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER cgiapp_pages_renamed AFTER UPDATE ON cgiapp_pages
FOR EACH ROW EXECUTE FUNCTION cgiapp_leave_redirect();
