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
('de', 'sitename', 'Saatgutbibliothek Salzwiese'),
('de', 'tagline', 'Saatgut leihen, aussäen, zurückbringen.'),
('de', 'action', 'So geht die Ausleihe'),
('de', 'steps', 'Ein Jahr in der Bibliothek'),
('de', 'footer', 'Eine erfundene Bibliothek, ausgeliefert von PageLookup.'),
('vi', 'sitename', 'Thư viện Hạt giống Đầm Muối'),
('vi', 'tagline', 'Mượn hạt, gieo trồng, rồi mang hạt về lại.'),
('vi', 'action', 'Cách mượn hạt'),
('vi', 'steps', 'Một năm ở thư viện'),
('vi', 'footer', 'Một thư viện hư cấu, chạy trên PageLookup.'),
('ar', 'sitename', 'مكتبة السبخة للبذور'),
('ar', 'tagline', 'استعر البذور، ازرعها، وأعد بعضها.'),
('ar', 'action', 'كيف تستعير'),
('ar', 'steps', 'عام في المكتبة'),
('ar', 'footer', 'مكتبة متخيَّلة تعمل بواسطة PageLookup.');

-- These are the same in every language.
INSERT INTO cgiapp_values (lang, param, value)
SELECT lang, 'logo', 'assets/logo.svg' FROM cgiapp_lang
UNION ALL SELECT lang, 'accent', '#24603c' FROM cgiapp_lang
UNION ALL SELECT lang, 'image', 'assets/garden.jpg' FROM cgiapp_lang
UNION ALL SELECT lang, 'action_page', '3' FROM cgiapp_lang;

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

-- A long document, a list from a table of the site's own, news with a feed, and search.
INSERT INTO cgiapp_structure VALUES
  (10, 'page.sbnhtml', '2026-11-02', 'monthly', 0.6, '1', 3),
  (11, 'varieties.sbnhtml', '2026-12-01', 'daily', 0.6, '1', 4),
  (20, 'news.sbnhtml', '2026-11-28', 'weekly', 0.7, '', 4),
  (21, 'page.sbnhtml', NULL, 'yearly', 0.4, '4', 0),
  (22, 'page.sbnhtml', NULL, 'yearly', 0.4, '4', 1),
  (23, 'page.sbnhtml', NULL, 'yearly', 0.4, '4', 2),
  (24, 'page.sbnhtml', NULL, 'yearly', 0.4, '4', 3),
  (30, 'feed.atom.sbnhtml', '2026-11-28', NULL, NULL, '', 402),
  (31, 'search.sbnhtml', NULL, NULL, NULL, '', 403);

INSERT INTO cgiapp_pages (pageId, lang, internalId, title, description, body) VALUES
('en/seeds/beans', 'en', 10, 'A guide to beans', 'From one packet to a jar of your own seed, in a single summer.',
'Beans are the best first crop for a seed saver. They mostly pollinate themselves, and their seeds are large and easy to dry.

![Beans of many colours](/assets/beans.jpg)

## Choose a variety

| Variety | Height | Days to harvest | Best eaten |
|---|---|---|---|
| Broad bean | 1 m | 110 | fresh |
| Runner bean | 2.5 m | 85 | in the pod |
| Dwarf bean | 0.4 m | 60 | fresh or dried |

## Sow

Wait until the soil feels warm. Push each seed in as deep as the first joint of your finger, a hand apart.

{{< note >}}
**Raw beans are poisonous.** Always cook them, and keep dry seed away from small children.
{{< /note >}}

## Look after them

Set the poles before the plants need them, and tie them well against the sea wind. Water deeply once the flowers open.

> Eat from the weak plants, and save from the strong ones.

## Harvest the seed

Pick the pods when they rattle. A seed is dry enough when a fingernail leaves no mark. Then [pack and label it](page:4).'),
('de/saatgut/bohnen', 'de', 10, 'Bohnen anbauen', 'Von einem Tütchen zu einem Glas eigenen Saatguts, in einem Sommer.',
'Bohnen sind der beste Einstieg in die Saatgutgewinnung. Sie bestäuben sich meist selbst, und ihre Samen sind groß und leicht zu trocknen.

![Bohnen in vielen Farben](/assets/beans.jpg)

## Eine Sorte wählen

| Sorte | Höhe | Tage bis zur Ernte | Verwendung |
|---|---|---|---|
| Dicke Bohne | 1 m | 110 | frisch |
| Feuerbohne | 2,5 m | 85 | mit Hülse |
| Buschbohne | 0,4 m | 60 | frisch oder getrocknet |

## Aussäen

Warten Sie, bis sich der Boden warm anfühlt. Drücken Sie jeden Samen ein Fingerglied tief hinein, mit einer Handbreit Abstand.

{{< note >}}
**Rohe Bohnen sind giftig.** Kochen Sie sie immer und halten Sie trockene Samen von kleinen Kindern fern.
{{< /note >}}

## Pflegen

Setzen Sie die Stangen, bevor die Pflanzen sie brauchen, und sichern Sie sie gegen den Seewind. Gießen Sie gründlich, sobald die Blüten aufgehen.

> Von den schwachen Pflanzen isst man, von den starken nimmt man Samen.

## Samen ernten

Pflücken Sie die Hülsen, wenn sie rasseln. Ein Samen ist trocken, wenn der Fingernagel keine Spur hinterlässt. Dann können Sie ihn [verpacken und beschriften](page:4).'),
('vi/hạt-giống/trồng-đậu', 'vi', 10, 'Hướng dẫn trồng đậu', 'Từ một gói hạt đến cả hũ giống của riêng bạn, chỉ trong một mùa hè.',
'Đậu là cây dễ nhất cho người mới để giống. Đậu thường tự thụ phấn, hạt lại to và dễ phơi khô.

![Hạt đậu nhiều màu](/assets/beans.jpg)

## Chọn giống

| Giống | Chiều cao | Số ngày đến khi thu | Cách dùng |
|---|---|---|---|
| Đậu răng ngựa | 1 m | 110 | hạt tươi |
| Đậu leo | 2,5 m | 85 | cả quả |
| Đậu lùn | 0,4 m | 60 | tươi hoặc khô |

## Gieo hạt

Hãy đợi đến khi đất ấm. Ấn mỗi hạt sâu một đốt ngón tay, cách nhau một gang.

{{< note >}}
**Đậu sống có độc.** Luôn nấu chín, và để hạt khô xa tầm tay trẻ nhỏ.
{{< /note >}}

## Chăm sóc

Cắm cọc trước khi cây cần, và buộc chắc để chống gió biển. Tưới đẫm khi hoa bắt đầu nở.

> Cây yếu để ăn, cây khỏe để giống.

## Thu hạt

Hái quả khi lắc nghe tiếng hạt. Hạt đủ khô khi móng tay không để lại dấu. Sau đó hãy [đóng gói và ghi nhãn](page:4).'),
('ar/البذور/الفاصولياء', 'ar', 10, 'دليل الفاصولياء', 'من عبوة واحدة إلى جرّة من بذورك، في صيف واحد.',
'الفاصولياء أفضل محصول لمن يبدأ حفظ البذور. فهي تلقّح نفسها غالبًا، وبذورها كبيرة سهلة التجفيف.

![فاصولياء بألوان كثيرة](/assets/beans.jpg)

## اختر صنفًا

| الصنف | الارتفاع | أيام حتى الحصاد | الاستعمال |
|---|---|---|---|
| الفول | 1 م | 110 | طازجًا |
| الفاصولياء المتسلقة | 2.5 م | 85 | بقرونها |
| الفاصولياء القزمة | 0.4 م | 60 | طازجة أو مجففة |

## ازرع

انتظر حتى تدفأ التربة. اغرس كل بذرة بعمق عقلة إصبع، واترك بين البذور عرض كف.

{{< note >}}
**الفاصولياء النيئة سامة.** اطبخها دائمًا، وأبعد البذور الجافة عن الأطفال الصغار.
{{< /note >}}

## اعتنِ بها

انصب الأعمدة قبل أن تحتاج إليها النباتات، وثبّتها جيدًا في وجه ريح البحر. اسقِ بغزارة حين تتفتح الأزهار.

> كُل من النباتات الضعيفة، واحفظ بذور القوية.

## احصد البذور

اقطف القرون حين تخشخش. تكون البذرة جافة إذا لم يترك الظفر فيها أثرًا. ثم [عبّئها واكتب بياناتها](page:4).'),

('en/seeds/drawers', 'en', 11, 'In the drawers', 'The favourites that you can borrow today.', NULL),
('de/saatgut/schubladen', 'de', 11, 'In den Schubladen', 'Diese Lieblinge können Sie heute ausleihen.', NULL),
('vi/hạt-giống/ngăn-kéo', 'vi', 11, 'Trong ngăn kéo', 'Những giống được ưa thích mà bạn có thể mượn hôm nay.', NULL),
('ar/البذور/الأدراج', 'ar', 11, 'في الأدراج', 'الأصناف المفضلة التي يمكنك استعارتها اليوم.', NULL),

('en/news', 'en', 20, 'News', 'What has happened in the boathouse and the garden.', NULL),
('de/neuigkeiten', 'de', 20, 'Neuigkeiten', 'Was im Bootshaus und im Garten geschehen ist.', NULL),
('vi/tin-tức', 'vi', 20, 'Tin tức', 'Chuyện ở nhà thuyền và trong vườn.', NULL),
('ar/الأخبار', 'ar', 20, 'الأخبار', 'ما جرى في بيت القوارب وفي الحديقة.', NULL),

('en/feed.xml', 'en', 30, 'News from the seed library', NULL, NULL),
('de/feed.xml', 'de', 30, 'Neues aus der Saatgutbibliothek', NULL, NULL),
('vi/feed.xml', 'vi', 30, 'Tin từ thư viện hạt giống', NULL, NULL),
('ar/feed.xml', 'ar', 30, 'أخبار مكتبة البذور', NULL, NULL),

('en/search', 'en', 31, 'Search', 'Type a word into the field above.', NULL),
('de/suche', 'de', 31, 'Suche', 'Geben Sie oben ein Wort in das Feld ein.', NULL),
('vi/tìm-kiếm', 'vi', 31, 'Tìm kiếm', 'Hãy gõ một từ vào ô ở đầu trang.', NULL),
('ar/بحث', 'ar', 31, 'بحث', 'اكتب كلمة في الحقل أعلى الصفحة.', NULL);

-- A post has a date, and is in no menu.
INSERT INTO cgiapp_pages (pageId, lang, internalId, publishAt, inMenu, title, body) VALUES
('en/news/spring-swap', 'en', 21, '2026-03-14 09:00:00', false, 'The spring swap',
'Ninety gardeners came through the rain, and took home three hundred packets. The marigolds went first.'),
('de/neuigkeiten/tauschtag', 'de', 21, '2026-03-14 09:00:00', false, 'Der Tauschtag im Frühling',
'Neunzig Gäste kamen durch den Regen und nahmen dreihundert Tütchen mit. Die Ringelblumen waren zuerst weg.'),
('vi/tin-tức/đổi-hạt', 'vi', 21, '2026-03-14 09:00:00', false, 'Ngày đổi hạt mùa xuân',
'Chín mươi người đội mưa đến và mang về ba trăm gói hạt. Cúc vạn thọ hết đầu tiên.'),
('ar/الأخبار/تبادل-الربيع', 'ar', 21, '2026-03-14 09:00:00', false, 'يوم التبادل في الربيع',
'جاء تسعون زائرًا رغم المطر وأخذوا ثلاثمئة عبوة. ونفدت بذور القطيفة أولًا.'),

('en/news/bean-poles', 'en', 22, '2026-06-06 09:00:00', false, 'Bean poles by the sea',
'Seven kinds of runner bean now climb behind the boathouse. We want to learn which stands up best to the wind.

![Beans on poles, with the sea behind them](/assets/garden.jpg)'),
('de/neuigkeiten/bohnenstangen', 'de', 22, '2026-06-06 09:00:00', false, 'Bohnenstangen am Meer',
'Hinter dem Bootshaus klettern jetzt sieben Sorten Feuerbohnen. Wir wollen wissen, welche dem Wind am besten standhält.

![Bohnen an Stangen, dahinter das Meer](/assets/garden.jpg)'),
('vi/tin-tức/giàn-đậu', 'vi', 22, '2026-06-06 09:00:00', false, 'Giàn đậu bên biển',
'Bảy giống đậu leo đang vươn lên sau nhà thuyền. Chúng tôi muốn biết giống nào chịu gió tốt nhất.

![Đậu leo trên cọc, phía sau là biển](/assets/garden.jpg)'),
('ar/الأخبار/أعمدة-الفاصولياء', 'ar', 22, '2026-06-06 09:00:00', false, 'أعمدة الفاصولياء عند البحر',
'تتسلق سبعة أصناف من الفاصولياء خلف بيت القوارب. نريد أن نعرف أيها أصمد في وجه الريح.

![فاصولياء على أعمدة وخلفها البحر](/assets/garden.jpg)'),

('en/news/harvest', 'en', 23, '2026-10-10 09:00:00', false, 'The harvest is in',
'Neighbours brought back eleven kilos of beans. Our [guide](page:10) shows how to grow your own.'),
('de/neuigkeiten/ernte', 'de', 23, '2026-10-10 09:00:00', false, 'Die Ernte ist eingebracht',
'Die Nachbarschaft hat elf Kilo Bohnen zurückgebracht. Unsere [Anleitung](page:10) zeigt, wie Sie eigene ziehen.'),
('vi/tin-tức/thu-hoạch', 'vi', 23, '2026-10-10 09:00:00', false, 'Mùa thu hoạch đã xong',
'Bà con đã mang trả mười một cân đậu. [Bài hướng dẫn](page:10) chỉ cho bạn cách tự trồng.'),
('ar/الأخبار/الحصاد', 'ar', 23, '2026-10-10 09:00:00', false, 'اكتمل الحصاد',
'أعاد الجيران أحد عشر كيلوغرامًا من الفاصولياء. يشرح [دليلنا](page:10) كيف تزرعها بنفسك.'),

('en/news/packing-evenings', 'en', 24, '2026-11-28 09:00:00', false, 'Packing evenings begin',
'All winter we sort and pack seed on Wednesdays. [Come along](page:6): there is tea, and no experience is needed.'),
('de/neuigkeiten/packabende', 'de', 24, '2026-11-28 09:00:00', false, 'Die Packabende beginnen',
'Den Winter über sortieren und verpacken wir mittwochs Saatgut. [Kommen Sie dazu](page:6): Es gibt Tee, und Erfahrung ist nicht nötig.'),
('vi/tin-tức/đóng-gói', 'vi', 24, '2026-11-28 09:00:00', false, 'Những buổi tối đóng gói hạt',
'Suốt mùa đông, chúng tôi phân loại và đóng gói hạt vào thứ Tư. [Mời bạn đến](page:6): có trà nóng và không cần kinh nghiệm.'),
('ar/الأخبار/أمسيات-التعبئة', 'ar', 24, '2026-11-28 09:00:00', false, 'بدأت أمسيات التعبئة',
'نفرز البذور ونعبئها كل أربعاء طوال الشتاء. [انضم إلينا](page:6): الشاي جاهز، ولا حاجة إلى خبرة.');

INSERT INTO cgiapp_tags (internalId, lang, tag) VALUES
(21, 'en', 'events'), (21, 'de', 'Termine'), (21, 'vi', 'sự kiện'), (21, 'ar', 'فعاليات'),
(22, 'en', 'beans'), (22, 'de', 'Bohnen'), (22, 'vi', 'đậu'), (22, 'ar', 'فاصولياء'),
(23, 'en', 'beans'), (23, 'de', 'Bohnen'), (23, 'vi', 'đậu'), (23, 'ar', 'فاصولياء'),
(24, 'en', 'events'), (24, 'de', 'Termine'), (24, 'vi', 'sự kiện'), (24, 'ar', 'فعاليات');

INSERT INTO cgiapp_values (lang, param, value) VALUES
('en', 'packets', '{count, plural, =0 {All lent out} one {One packet left} other {# packets}}'),
('de', 'packets', '{count, plural, =0 {Alle verliehen} one {Noch ein Tütchen} other {# Tütchen}}'),
('vi', 'packets', '{count, plural, =0 {Đã cho mượn hết} other {Còn # gói}}'),
('ar', 'packets', '{count, plural, zero {أُعيرت كلها} one {عبوة واحدة} two {عبوتان} few {# عبوات} other {# عبوة}}');

-- The form is the table form_contact of forms.sql. Its page is only in the footer's menu.
INSERT INTO cgiapp_structure VALUES (8, 'page.sbnhtml', '2026-12-01', 'yearly', 0.3, '', 5);

INSERT INTO cgiapp_pages (pageId, lang, internalId, inMenu, title, description, body) VALUES
('en/contact', 'en', 8, '0', 'Contact', 'Ask us about a variety, or offer one.', '{{< form contact >}}'),
('de/kontakt', 'de', 8, '0', 'Kontakt', 'Fragen Sie nach einer Sorte, oder bieten Sie eine an.', '{{< form contact >}}'),
('vi/lien-he', 'vi', 8, '0', 'Liên hệ', 'Hãy hỏi về một giống cây, hoặc gửi tặng một giống.', '{{< form contact >}}'),
('ar/اتصل-بنا', 'ar', 8, '0', 'اتصل بنا', 'اسألنا عن صنف، أو اعرض علينا صنفًا.', '{{< form contact >}}');

INSERT INTO cgiapp_values (lang, param, value) VALUES
('en', 'form.contact.name', 'Your name'),
('en', 'form.contact.email', 'Your email address'),
('en', 'form.contact.message', 'Your message'),
('de', 'form.contact.name', 'Ihr Name'),
('de', 'form.contact.email', 'Ihre E-Mail-Adresse'),
('de', 'form.contact.message', 'Ihre Nachricht'),
('vi', 'form.contact.name', 'Tên của bạn'),
('vi', 'form.contact.email', 'Địa chỉ email của bạn'),
('vi', 'form.contact.message', 'Lời nhắn của bạn'),
('ar', 'form.contact.name', 'اسمك'),
('ar', 'form.contact.email', 'بريدك الإلكتروني'),
('ar', 'form.contact.message', 'رسالتك');

INSERT INTO cgiapp_menus (menu, position, link) VALUES ('footer', 1, 'page:en/contact'), ('footer', 2, 'page:en/feed.xml');

-- templates/queries/varieties.sql reads this table.
CREATE TABLE varieties (
  lang varchar(35) NOT NULL,
  name varchar(100) NOT NULL,
  packets integer NOT NULL,
  PRIMARY KEY (lang, name)
) /*!40101 DEFAULT CHARSET = utf8mb4 */;

INSERT INTO varieties (lang, name, packets) VALUES
('en', 'Runner bean', 42), ('de', 'Feuerbohne', 42), ('vi', 'Đậu leo', 42), ('ar', 'فاصولياء متسلقة', 42),
('en', 'Lettuce', 7), ('de', 'Kopfsalat', 7), ('vi', 'Xà lách', 7), ('ar', 'خس', 7),
('en', 'Marigold', 1), ('de', 'Ringelblume', 1), ('vi', 'Cúc vạn thọ', 1), ('ar', 'قطيفة', 1);
