-- The starter's contact form. It loads into any of the databases.
CREATE TABLE form_contact (
  sentAt TIMESTAMP,
  lang VARCHAR(64),
  postId VARCHAR(64) UNIQUE,
  name VARCHAR(100) NOT NULL,
  email VARCHAR(200) NOT NULL,
  message TEXT NOT NULL
) /*!40101 DEFAULT CHARSET = utf8mb4 */;
