// The equivalence check of core/verdict.py, for use during a drag. A browser test holds them equal.

const sum = (values) => values.reduce((a, b) => a + b, 0);
const dot = (a, b) => a.reduce((total, x, i) => total + x * b[i], 0);

function evaluate(model, weights) {
  const { table, sizes, power } = model;
  const h = sizes.map((_, r) => table.reduce((total, row, d) => total + weights[d] * row[r], 0));
  const overChosen = (term) => sum(sizes.map((size, r) => (size ? size * term(h[r]) : 0)));
  const missing = sizes.map((size, r) => Number(size > 0 && h[r] === 0));
  const slopes = sizes.map((size, r) => (h[r] ? size / h[r] ** (1 + power) : 0));
  const bound = overChosen((x) => 1 / x ** power);
  const variance = table.map((row) => (dot(row, missing) > 0 ? Infinity : dot(row, slopes)));
  const ratio = variance.map((v) => (v === Infinity ? v : v / bound));
  const precision = power ? sum(sizes) / bound : Math.exp(overChosen(Math.log) / sum(sizes));
  return { missing, slopes, bound, variance, ratio, precision, singular: sum(missing) > 0 };
}

function judge(model, weights) {
  const mine = evaluate(model, weights);
  const best = evaluate(model, model.best);
  const cure = (row) => dot(row.map((h) => (h > 0) + h / 5 / sum(mine.missing)), mine.missing);
  const need = mine.singular ? model.table.map(cure) : mine.ratio;
  const most = Math.max(...need);
  const highest = Math.max(...mine.ratio);
  const efficiency = Math.min(mine.precision / best.precision, 1);
  const near = weights.every(
    (w, d) => w > 0 === model.best[d] > 0 && Math.abs(w - model.best[d]) <= model.rounded,
  );
  let kind = near && efficiency > 0.999 ? "rounded" : "violated";
  if (highest <= 1 + model.tolerance) kind = "optimal";
  if (mine.singular) kind = "singular";
  const worst = need.findIndex((x) => x >= most * (1 - model.tied));
  return { ...mine, best, kind, worst, efficiency, guarantee: Math.min(1 / highest, efficiency) };
}

function sentence(model, verdict) {
  const missing = Object.entries(model.degreeNames).flatMap(([degree, name]) => {
    const blocks = verdict.missing.filter((_, r) => model.degrees[r] === Number(degree));
    return sum(blocks) ? [`${blocks.every(Boolean) ? "the" : "some"} ${name}`] : [];
  });
  const parts = {
    worst: model.names[verdict.worst],
    excess: excess(verdict.ratio[verdict.worst]),
    missing: [missing.slice(0, -1).join(", "), missing.at(-1)].filter(Boolean).join(" and "),
  };
  return model.sentences[verdict.kind].replace(/\{(\w+)\}/g, (_, key) => parts[key]);
}

function percent(efficiency, optimal, atLeast) {
  if (optimal) return "100%";
  const hundredths = Math.floor(efficiency * 1e4 + (atLeast ? 0 : 0.5) + 1e-9);
  return efficiency ? `${(Math.min(hundredths, 9999) / 100).toFixed(2)}%` : "0%";
}

function excess(ratio) {
  const above = 100 * (ratio - 1);
  if (above > 1e5) return "over 100,000%";
  const digits = above > 0 ? Math.max(0, 1 - Math.floor(Math.log10(above) + 0.002)) : 0;
  const rounded = Math.floor(above * 10 ** digits + 0.5 + 1e-9) / 10 ** digits;
  return `${rounded.toLocaleString("en-US", { minimumFractionDigits: digits })}%`;
}
