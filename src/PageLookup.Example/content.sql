-- The example's pages. The German is model-written.
INSERT INTO cgiapp_lang (lang) VALUES ('en'), ('de');

INSERT INTO cgiapp_structure (internalId, template, priority, rank) VALUES
  (1, 'page.sbnhtml', 1, 0), (3, 'contact.sbnhtml', 0.5, 1), (7, 'upload.sbnhtml', 0.1, 2), (4, 'sent.sbnhtml', NULL, 3),
  (5, 'page.sbnhtml', NULL, 4), (6, 'page.sbnhtml', NULL, 5), (400, 'page.sbnhtml', NULL, 400), (403, 'page.sbnhtml', NULL, 403),
  (404, 'page.sbnhtml', NULL, 404), (409, 'page.sbnhtml', NULL, 409);

INSERT INTO cgiapp_pages (pageId, lang, internalId, title, body) VALUES
  ('en/home', 'en', 1, 'Home', 'This page comes from the database, and sets no cookie. Try the [contact form](/en/contact), the [archive](/en/archive?year=2026), or the archive with a [bad query](/en/archive?year=soon).'),
  ('en/contact', 'en', 3, 'Contact', 'Write to us. You can read your message again before it is sent.'),
  ('en/sent', 'en', 4, 'Sent', 'We will answer soon.'),
  ('en/unsubscribe', 'en', 5, 'Unsubscribed', 'We will not write to this address again:'),
  ('en/archive', 'en', 6, 'Archive', 'The newsletter of this month:'),
  ('en/upload', 'en', 7, 'Upload', 'Editors can add a picture here.'),
  ('en/bad-query', 'en', 400, 'This address is not valid', 'The archive needs a year, and may have a month from 1 to 12.'),
  ('en/bad-link', 'en', 403, 'This link does not work', 'Check that it was copied whole.'),
  ('en/not-found', 'en', 404, 'Not found', 'There is no such page.'),
  ('en/start-again', 'en', 409, 'Please start again', 'The form has expired or was already sent. [Start again](/en/contact).'),
  ('de/start', 'de', 1, 'Start', 'Diese Seite kommt aus der Datenbank und setzt kein Cookie. Probieren Sie das [Kontaktformular](/de/contact), das [Archiv](/de/archive?year=2026) oder das Archiv mit einer [falschen Angabe](/de/archive?year=bald).'),
  ('de/contact', 'de', 3, 'Kontakt', 'Schreiben Sie uns. Vor dem Senden können Sie Ihre Nachricht noch einmal lesen.'),
  ('de/sent', 'de', 4, 'Gesendet', 'Wir antworten bald.'),
  ('de/unsubscribe', 'de', 5, 'Abgemeldet', 'An diese Adresse schreiben wir nicht mehr:'),
  ('de/archive', 'de', 6, 'Archiv', 'Der Rundbrief dieses Monats:'),
  ('de/upload', 'de', 7, 'Hochladen', 'Die Redaktion kann hier ein Bild hinzufügen.'),
  ('de/falsche-angabe', 'de', 400, 'Diese Adresse ist ungültig', 'Das Archiv braucht ein Jahr und wahlweise einen Monat von 1 bis 12.'),
  ('de/falscher-link', 'de', 403, 'Dieser Link funktioniert nicht', 'Prüfen Sie, ob er vollständig kopiert wurde.'),
  ('de/nicht-gefunden', 'de', 404, 'Nicht gefunden', 'Diese Seite gibt es nicht.'),
  ('de/neu-beginnen', 'de', 409, 'Bitte beginnen Sie neu', 'Das Formular ist abgelaufen oder wurde schon gesendet. [Neu beginnen](/de/contact).');

INSERT INTO cgiapp_values (lang, param, value) VALUES
  ('en', 'email', 'Your email address'), ('de', 'email', 'Ihre E-Mail-Adresse'),
  ('en', 'text', 'Your message'), ('de', 'text', 'Ihre Nachricht'),
  ('en', 'next', 'Next'), ('de', 'next', 'Weiter'),
  ('en', 'review', 'Is this right?'), ('de', 'review', 'Stimmt das so?'),
  ('en', 'send', 'Send'), ('de', 'send', 'Senden'),
  ('en', 'invalid', 'Please give an email address and a message.'), ('de', 'invalid', 'Bitte geben Sie eine E-Mail-Adresse und eine Nachricht an.'),
  ('en', 'thanks', 'Thank you. We received:'), ('de', 'thanks', 'Danke. Wir haben erhalten:'),
  ('en', 'unsubscribe', 'Unsubscribe'), ('de', 'unsubscribe', 'Abmelden'),
  ('en', 'password', 'Password'), ('de', 'password', 'Passwort'),
  ('en', 'refused', 'That is not the password.'), ('de', 'refused', 'Das Passwort stimmt nicht.'),
  ('en', 'picture', 'Picture'), ('de', 'picture', 'Bild');
