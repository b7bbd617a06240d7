-- The starter site: an invented seed library. It loads into the tables that `pagelookup init` creates, on any of the databases.
-- The text and its German, Vietnamese and Arabic translations are model-written.
/*!40101 SET NAMES utf8mb4 */;

INSERT INTO cgiapp_lang (lang, fallbackLang) VALUES ('en', NULL), ('de', 'en'), ('vi', 'en'), ('ar', 'en');

-- internalId, template, lastmod, changefreq, priority, lineage, rank
INSERT INTO cgiapp_structure VALUES
  (1, 'home.sbnhtml', '2026-12-01', 'weekly', 1.0, '', 0),
  (2, 'page.sbnhtml', '2026-11-20', 'monthly', 0.8, '', 1),
  (3, 'page.sbnhtml', '2026-11-20', 'monthly', 0.7, '1', 0),
  (4, 'page.sbnhtml', '2026-10-05', 'monthly', 0.6, '1', 1),
  (5, 'page.sbnhtml', '2026-12-01', 'monthly', 0.6, '1', 2),
  (6, 'page.sbnhtml', '2026-09-14', 'monthly', 0.7, '', 2),
  (7, 'page.sbnhtml', '2026-06-02', 'yearly', 0.5, '', 3),
  (404, 'not-found.sbnhtml', NULL, NULL, NULL, '', 404);

INSERT INTO cgiapp_pages (pageId, lang, internalId, title, description, body) VALUES
('en/home', 'en', 1, 'Home', 'We lend vegetable, herb and flower seeds to anyone with a garden, a balcony or a windowsill. It costs nothing.',
'## This page is a row

So is every other page here. Open the database with `sqlite3 site.db` and paste this. Reload, and the new page is in the menu and the sitemap.'),
('en/seeds', 'en', 2, 'Seeds', 'About two hundred varieties, all grown and saved along this coast.',
'Every packet comes from a plant that did well in salt wind and sandy soil. All are **open-pollinated**, so their seeds grow into the same plant again.'),
('en/seeds/borrow', 'en', 3, 'Borrow seeds', 'Take up to five packets a season.',
'1. Choose your packets from the drawers.
2. Write their numbers in the green book.
3. Sow them, and let a few plants go to seed.

A failed harvest owes us nothing. If yours goes well, read how to [save seeds](/en/seeds/save).'),
('en/seeds/save', 'en', 4, 'Save seeds', 'Beans, peas and lettuce are the easiest to start with.',
'Let the pods turn brown on the plant, and dry them indoors for **two weeks**.

## What to write on the packet

- The variety
- The year of the harvest
- Where it grew'),
('en/seeds/calendar', 'en', 5, 'Sowing calendar', 'When to sow the favourites on our coast.',
'| Plant | Sow | Collect seed |
|---|---|---|
| Broad bean | February | July |
| Lettuce | March | August |
| Marigold | April | September |
| Runner bean | May | October |'),
('en/opening-hours', 'en', 6, 'Visit', 'You will find us in the old boathouse, at the end of the harbour path.',
'| Day | Open |
|---|---|
| Wednesday | 15:00 to 19:00 |
| Saturday | 10:00 to 14:00 |

The entrance has no steps.'),
('en/about', 'en', 7, 'About us', 'A library run by its gardeners.',
'It began with one biscuit tin of beans. Today volunteers clean, test and pack the seeds that neighbours bring back each autumn.

Seeds that are saved here suit this place a little better every year. [Come and see](/en/visit).'),
('en/not-found', 'en', 404, 'Page not found', NULL, 'Nothing grows at this address.');

-- The rename trigger leaves a redirect from the old id.
UPDATE cgiapp_pages SET pageId = 'en/visit' WHERE pageId = 'en/opening-hours';

INSERT INTO cgiapp_pages (pageId, lang, internalId, title, description, body) VALUES
('de/start', 'de', 1, 'Start', 'Wir verleihen Saatgut für Gemüse, Kräuter und Blumen an alle mit Garten, Balkon oder Fensterbank. Kostenlos.',
'## Diese Seite ist eine Tabellenzeile

So wie jede andere hier. Öffnen Sie die Datenbank mit `sqlite3 site.db` und fügen Sie dies ein. Nach dem Neuladen steht die neue Seite im Menü und in der Sitemap.'),
('de/saatgut', 'de', 2, 'Saatgut', 'Rund zweihundert Sorten, alle an dieser Küste gezogen und geerntet.',
'Jedes Tütchen stammt von einer Pflanze, die in Salzwind und Sandboden gut gediehen ist. Alle Sorten sind **samenfest**: Aus ihren Samen wächst wieder die gleiche Pflanze.'),
('de/saatgut/ausleihen', 'de', 3, 'Saatgut ausleihen', 'Nehmen Sie bis zu fünf Tütchen pro Saison mit.',
'1. Suchen Sie sich Tütchen aus den Schubladen aus.
2. Tragen Sie die Nummern ins grüne Buch ein.
3. Säen Sie aus und lassen Sie einige Pflanzen Samen bilden.

Misslingt die Ernte, schulden Sie uns nichts. Gelingt sie, lesen Sie, wie Sie [Samen gewinnen](/de/saatgut/gewinnen).'),
('de/saatgut/gewinnen', 'de', 4, 'Samen gewinnen', 'Mit Bohnen, Erbsen und Salat gelingt der Anfang am leichtesten.',
'Lassen Sie die Hülsen an der Pflanze braun werden und trocknen Sie sie **zwei Wochen** im Haus.

## Das gehört aufs Tütchen

- Die Sorte
- Das Erntejahr
- Der Standort'),
('de/besuch', 'de', 6, 'Besuch', 'Sie finden uns im alten Bootshaus am Ende des Hafenwegs.',
'| Tag | Geöffnet |
|---|---|
| Mittwoch | 15 bis 19 Uhr |
| Samstag | 10 bis 14 Uhr |

Der Eingang ist stufenlos.'),
('de/ueber-uns', 'de', 7, 'Über uns', 'Eine Bibliothek, die von ihren Gärtnerinnen und Gärtnern lebt.',
'Am Anfang stand eine Keksdose voller Bohnen. Heute reinigen, prüfen und verpacken Freiwillige die Samen, die die Nachbarschaft jeden Herbst zurückbringt.

Saatgut, das hier gewonnen wird, passt jedes Jahr ein wenig besser hierher. [Kommen Sie vorbei](/de/besuch).'),
('de/nicht-gefunden', 'de', 404, 'Seite nicht gefunden', NULL, 'Unter dieser Adresse wächst nichts.'),

('vi/trang-chủ', 'vi', 1, 'Trang chủ', 'Chúng tôi cho mượn hạt giống rau, rau thơm và hoa. Chỉ cần bạn có mảnh vườn, ban công hay bậu cửa sổ. Hoàn toàn miễn phí.',
'## Trang này là một hàng dữ liệu

Mọi trang khác ở đây cũng vậy. Hãy mở cơ sở dữ liệu bằng `sqlite3 site.db` rồi dán đoạn này vào. Tải lại trang, bạn sẽ thấy trang mới trong trình đơn và sơ đồ trang web.'),
('vi/hạt-giống', 'vi', 2, 'Hạt giống', 'Khoảng hai trăm giống, tất cả đều được trồng và lưu giữ dọc bờ biển này.',
'Mỗi gói hạt đều lấy từ cây đã lớn khỏe trong gió mặn và đất cát. Tất cả là giống **thụ phấn tự do**, nên hạt sẽ mọc thành cây giống cây mẹ.'),
('vi/hạt-giống/mượn', 'vi', 3, 'Mượn hạt giống', 'Mỗi mùa bạn được lấy tối đa năm gói.',
'1. Chọn các gói hạt trong ngăn kéo.
2. Ghi số của gói vào cuốn sổ xanh.
3. Gieo hạt và để vài cây kết hạt.

Nếu mất mùa, bạn không nợ chúng tôi gì cả. Nếu được mùa, hãy đọc cách [để giống](/vi/hạt-giống/để-giống).'),
('vi/hạt-giống/để-giống', 'vi', 4, 'Để giống', 'Đậu cô ve, đậu Hà Lan và xà lách là dễ bắt đầu nhất.',
'Để quả ngả nâu ngay trên cây, rồi hong khô trong nhà **hai tuần**.

## Cần ghi gì trên gói

- Tên giống
- Năm thu hoạch
- Nơi trồng'),
('vi/ghé-thăm', 'vi', 6, 'Ghé thăm', 'Chúng tôi ở nhà thuyền cũ, cuối con đường ra bến cảng.',
'| Ngày | Giờ mở cửa |
|---|---|
| Thứ Tư | 15:00 đến 19:00 |
| Thứ Bảy | 10:00 đến 14:00 |

Lối vào không có bậc thang.'),
('vi/giới-thiệu', 'vi', 7, 'Giới thiệu', 'Một thư viện do chính những người làm vườn điều hành.',
'Mọi thứ bắt đầu từ một hộp bánh quy đựng đầy hạt đậu. Ngày nay, các tình nguyện viên làm sạch, kiểm tra và đóng gói số hạt mà bà con mang trả mỗi mùa thu.

Hạt giống giữ lại ở đây mỗi năm lại hợp với vùng đất này hơn một chút. [Mời bạn ghé thăm](/vi/ghé-thăm).'),
('vi/không-tìm-thấy', 'vi', 404, 'Không tìm thấy trang', NULL, 'Không có gì mọc ở địa chỉ này.'),

('ar/الرئيسية', 'ar', 1, 'الرئيسية', 'نُعير بذور الخضار والأعشاب والزهور لكل من لديه حديقة أو شرفة أو حافة نافذة، دون مقابل.',
'## هذه الصفحة صفّ في جدول

وكذلك كل صفحة هنا. افتح قاعدة البيانات بالأمر `sqlite3 site.db` والصق هذا النص. أعد التحميل لتجد الصفحة الجديدة في القائمة وفي خريطة الموقع.'),
('ar/البذور', 'ar', 2, 'البذور', 'نحو مئتي صنف، زُرعت كلها وحُفظت على هذا الساحل.',
'تأتي كل عبوة من نبتة نمت جيدًا في الريح المالحة والتربة الرملية. وكلها **مفتوحة التلقيح**، فتُنبت بذورها النبتة نفسها من جديد.'),
('ar/البذور/استعارة', 'ar', 3, 'استعارة البذور', 'خذ حتى خمس عبوات في كل موسم.',
'1. اختر عبواتك من الأدراج.
2. دوّن أرقامها في الدفتر الأخضر.
3. ازرعها واترك بعض النباتات حتى تُكوّن بذورها.

إن لم ينجح محصولك فلا شيء عليك. وإن نجح فاقرأ عن [حفظ البذور](/ar/البذور/حفظ).'),
('ar/البذور/حفظ', 'ar', 4, 'حفظ البذور', 'الفاصولياء والبازلاء والخس هي الأسهل للبداية.',
'اترك القرون على النبتة حتى يصير لونها بنيًا، ثم جففها داخل المنزل مدة **أسبوعين**.

## ماذا تكتب على العبوة

- الصنف
- سنة الحصاد
- مكان الزراعة'),
('ar/زيارة', 'ar', 6, 'زورونا', 'تجدوننا في بيت القوارب القديم عند نهاية طريق الميناء.',
'| اليوم | ساعات العمل |
|---|---|
| الأربعاء | من 15:00 إلى 19:00 |
| السبت | من 10:00 إلى 14:00 |

المدخل بلا درجات.'),
('ar/من-نحن', 'ar', 7, 'من نحن', 'مكتبة يديرها مزارعوها.',
'بدأت الحكاية بعلبة بسكويت مليئة بالفاصولياء. واليوم ينظف المتطوعون البذور التي يعيدها الجيران كل خريف ويفحصونها ويعبئونها.

البذور المحفوظة هنا تزداد ملاءمة لهذا المكان عامًا بعد عام. [تفضلوا بزيارتنا](/ar/زيارة).'),
('ar/غير-موجودة', 'ar', 404, 'الصفحة غير موجودة', NULL, 'لا شيء ينمو في هذا العنوان.');

INSERT INTO cgiapp_values (lang, param, value) VALUES
('en', 'sitename', 'Saltmarsh Seed Library'),
('en', 'tagline', 'Borrow seeds. Grow them. Bring some back.'),
('en', 'action', 'How to borrow'),
('en', 'steps', 'A year at the library'),
('en', 'footer', 'An invented library, served by PageLookup.'),
('en', 'home', 'Home'),
('en', 'menu', 'Main menu'),
('en', 'languages', 'Languages'),
('en', 'breadcrumbs', 'You are here'),
('en', 'skip', 'Skip to the content'),
('en', 'updated', 'Updated'),
('en', 'untranslated', 'This page has not been translated yet.'),
('de', 'sitename', 'Saatgutbibliothek Salzwiese'),
('de', 'tagline', 'Saatgut leihen, aussäen, zurückbringen.'),
('de', 'action', 'So geht die Ausleihe'),
('de', 'steps', 'Ein Jahr in der Bibliothek'),
('de', 'footer', 'Eine erfundene Bibliothek, ausgeliefert von PageLookup.'),
('de', 'home', 'Start'),
('de', 'menu', 'Hauptmenü'),
('de', 'languages', 'Sprachen'),
('de', 'breadcrumbs', 'Sie sind hier'),
('de', 'skip', 'Zum Inhalt springen'),
('de', 'updated', 'Aktualisiert am'),
('de', 'untranslated', 'Diese Seite ist noch nicht übersetzt.'),
('vi', 'sitename', 'Thư viện Hạt giống Đầm Muối'),
('vi', 'tagline', 'Mượn hạt, gieo trồng, rồi mang hạt về lại.'),
('vi', 'action', 'Cách mượn hạt'),
('vi', 'steps', 'Một năm ở thư viện'),
('vi', 'footer', 'Một thư viện hư cấu, chạy trên PageLookup.'),
('vi', 'home', 'Trang chủ'),
('vi', 'menu', 'Trình đơn chính'),
('vi', 'languages', 'Ngôn ngữ'),
('vi', 'breadcrumbs', 'Bạn đang ở đây'),
('vi', 'skip', 'Chuyển đến nội dung'),
('vi', 'updated', 'Cập nhật ngày'),
('vi', 'untranslated', 'Trang này chưa được dịch.'),
('ar', 'sitename', 'مكتبة السبخة للبذور'),
('ar', 'tagline', 'استعر البذور، ازرعها، وأعد بعضها.'),
('ar', 'action', 'كيف تستعير'),
('ar', 'steps', 'عام في المكتبة'),
('ar', 'footer', 'مكتبة متخيَّلة تعمل بواسطة PageLookup.'),
('ar', 'home', 'الرئيسية'),
('ar', 'menu', 'القائمة الرئيسية'),
('ar', 'languages', 'اللغات'),
('ar', 'breadcrumbs', 'أنت هنا'),
('ar', 'skip', 'انتقل إلى المحتوى'),
('ar', 'updated', 'آخر تحديث'),
('ar', 'untranslated', 'لم تُترجم هذه الصفحة بعد.');

-- lang, internalId, loopName, lineage, rank, param, value
INSERT INTO cgiapp_loops VALUES
('en', 1, 'steps', '', 0, 'name', 'Borrow in spring'),
('en', 1, 'steps', '', 0, 'text', 'Pick up to five packets from the drawers.'),
('en', 1, 'steps', '', 1, 'name', 'Grow in summer'),
('en', 1, 'steps', '', 1, 'text', 'Eat most of it, and let the best plants flower.'),
('en', 1, 'steps', '', 2, 'name', 'Return in autumn'),
('en', 1, 'steps', '', 2, 'text', 'Bring back a handful of seeds for the next gardener.'),
('de', 1, 'steps', '', 0, 'name', 'Im Frühling leihen'),
('de', 1, 'steps', '', 0, 'text', 'Wählen Sie bis zu fünf Tütchen aus den Schubladen.'),
('de', 1, 'steps', '', 1, 'name', 'Im Sommer anbauen'),
('de', 1, 'steps', '', 1, 'text', 'Ernten Sie das meiste und lassen Sie die besten Pflanzen blühen.'),
('de', 1, 'steps', '', 2, 'name', 'Im Herbst zurückgeben'),
('de', 1, 'steps', '', 2, 'text', 'Bringen Sie eine Handvoll Samen für den nächsten Garten zurück.'),
('vi', 1, 'steps', '', 0, 'name', 'Mùa xuân mượn hạt'),
('vi', 1, 'steps', '', 0, 'text', 'Chọn tối đa năm gói trong các ngăn kéo.'),
('vi', 1, 'steps', '', 1, 'name', 'Mùa hè chăm cây'),
('vi', 1, 'steps', '', 1, 'text', 'Ăn phần lớn, và để những cây tốt nhất ra hoa.'),
('vi', 1, 'steps', '', 2, 'name', 'Mùa thu trả hạt'),
('vi', 1, 'steps', '', 2, 'text', 'Mang về một nắm hạt cho người làm vườn tiếp theo.'),
('ar', 1, 'steps', '', 0, 'name', 'استعر في الربيع'),
('ar', 1, 'steps', '', 0, 'text', 'اختر حتى خمس عبوات من الأدراج.'),
('ar', 1, 'steps', '', 1, 'name', 'ازرع في الصيف'),
('ar', 1, 'steps', '', 1, 'text', 'كُل معظم المحصول واترك أفضل النباتات تزهر.'),
('ar', 1, 'steps', '', 2, 'name', 'أعد في الخريف'),
('ar', 1, 'steps', '', 2, 'text', 'أعد حفنة من البذور للمزارع التالي.');
