const COLOURS = { tidemark: '#0b6e99', duckdb: '#b9a44c', spark: '#c8553d', flink: '#7a6c9d' };
const [LABEL_WIDTH, BARS_WIDTH, BAR_HEIGHT, GAP] = [100, 460, 14, 12];

/** An SVG of rates, from `{ workload: { engine: rows a second } }`. */
export function chartOf(rates) {
  const fastest = Math.max(...Object.values(rates).flatMap(Object.values));
  const parts = [`<text x="${LABEL_WIDTH}" y="18">Million rows a second</text>`];
  let y = 30;
  for (const [workload, byEngine] of Object.entries(rates)) {
    parts.push(`<text x="${LABEL_WIDTH - 8}" y="${y + 11}" text-anchor="end">${workload}</text>`);
    for (const [engine, rate] of Object.entries(byEngine)) {
      const width = Math.round((BARS_WIDTH * rate) / fastest);
      parts.push(
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="${BAR_HEIGHT - 2}" fill="${COLOURS[engine]}"/>`,
      );
      parts.push(`<text x="${LABEL_WIDTH + width + 5}" y="${y + 11}">${(rate / 1e6).toFixed(2)} ${engine}</text>`);
      y += BAR_HEIGHT;
    }
    y += GAP;
  }
  const size = `width="${LABEL_WIDTH + BARS_WIDTH + 100}" height="${y}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n<rect ${size} fill="#fff"/>\n${parts.join('\n')}\n</svg>\n`;
}
