-- The airports and days with the worst departure delays, from three million real US flights of 2001 (US Bureau of
-- Transportation Statistics, by way of the npm package vega-datasets). Run it from the project's root: npm start
SET TIME ZONE 'UTC';

SELECT origin, date(window.start) AS day, count(*) AS flights, round(avg(delay), 1) AS mean_delay
FROM 'examples/node_modules/vega-datasets/data/flights-3m.parquet'
GROUP BY origin, window(date, '1 day')
HAVING flights >= 100
ORDER BY mean_delay DESC
LIMIT 10;
