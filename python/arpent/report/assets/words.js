// Messages, numbers and dates in the page's language. The page holds the part of the catalogue that scripts use.
const byId = (id) => document.getElementById(id);
const LANGUAGE = JSON.parse(byId("language").textContent);

function say(message, figures = {}) {
  return (LANGUAGE.messages[message] ?? message).replace(/\{(\w+)\}/g, (_, name) => figures[name]);
}

function numberText(value, style) {
  const signs = { ",": LANGUAGE.thousands, ".": LANGUAGE.decimal_mark, "%": LANGUAGE.percent_sign, "-": "−" };
  return value.toLocaleString("en", style).replace(/[,.%-]/g, (sign) => signs[sign]);
}

const wholeNumber = (value) => numberText(value, { maximumFractionDigits: 0 });
const tenths = (value) => numberText(value, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const wholePercent = (fraction) => numberText(fraction, { style: "percent" });
const signedPercent = (fraction) => numberText(fraction, { style: "percent", minimumFractionDigits: 1, signDisplay: "exceptZero" });

function dayName(date) {
  const [Y, m, d] = date.split("-");
  return LANGUAGE.date_pattern.replace(/%(\w)/g, (_, part) => ({ Y, m, d })[part]);
}

function quarterOf(year, quarter) {
  return say("{year} Q{quarter}", { year, quarter });
}

function quarterName(period) {
  return quarterOf(period.slice(0, 4), (Number(period.slice(5, 7)) + 2) / 3);
}

function doubtName(doubt) {
  return {
    poor: say("poor"), imputed: say("imputed"), provisional: say("provisional"), empty: say("no sale in the département"),
  }[doubt];
}
