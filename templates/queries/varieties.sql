SELECT name, packets FROM varieties WHERE lang = @language ORDER BY packets DESC, name
