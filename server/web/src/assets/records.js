// Which files belong together.

const HEADER_BYTES = 65_536;
/** Such a file is a recording of its own, even beside a WFDB header of its name. */
const WHOLE = /\.(txt|csv|tsv|xlsx|edf|bdf|dcm|xml|scp|atc|fit|hrm|json|sml|zip|pdf)$/i;

const stem = (/** @type {File} */ file) => file.name.toLowerCase().replace(/\.[^.]*$/, "");

/**
 * The segments that a WFDB header lists, under a first line such as `name/3`.
 * @param {string[]} lines
 */
function segments(lines) {
  const [first, ...others] = lines.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
  if (!/^\S+\/\d+\s/.test(first ?? "")) return [];
  return others.flatMap((line) => /^([^\s.]+)\s+\d+$/.exec(line)?.[1] ?? []);
}

/**
 * Each file alone, except that a WFDB header takes the signals that it names, and its namesakes.
 * A header that lists segments takes their files too.
 * @param {File[]} files
 * @returns {Promise<File[][]>}
 */
export async function group(files) {
  const headers = files.filter((file) => /\.hea$/i.test(file.name));
  const records = await Promise.all(
    headers.map(async (header) => {
      const lines = (await header.slice(0, HEADER_BYTES).text()).toLowerCase().split("\n");
      const signals = lines.map((line) => line.trim().split(/\s/)[0]?.replace(/.*[/\\]/, ""));
      return { header, signals, lists: segments(lines), files: [header] };
    }),
  );
  const alone = [];
  for (const file of files.filter((file) => !headers.includes(file))) {
    const record =
      records.find(({ signals }) => signals.includes(file.name.toLowerCase())) ??
      records.find(({ header }) => stem(header) === stem(file) && !WHOLE.test(file.name));
    if (record) record.files.push(file);
    else alone.push([file]);
  }
  const wholes = records.filter((record) => {
    const master = !record.lists.length && records.find(({ lists }) => lists.includes(stem(record.header)));
    if (master) master.files.push(...record.files);
    return !master;
  });
  return [...wholes.map((record) => record.files), ...alone];
}

/** @param {File[]} record */
export function nameOf(record) {
  return record.map((file) => file.name).join(" + ");
}
