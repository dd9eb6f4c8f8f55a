"use strict";
// Searching, sorting and paging the students. Only the rows on show are in the document, which keeps a long list quick.
document.documentElement.classList.add("js");
document.addEventListener("DOMContentLoaded", () => {
  const PAGE = 50;
  const MOST_PRINTED_WITH_REASONS = 200;
  const [search, kind, shown, more] = ["search", "kind", "shown", "more"].map((id) => document.getElementById(id));
  const table = document.querySelector("table.students");
  const body = table.tBodies[0];
  const packed = JSON.parse(document.getElementById("reasons")?.textContent ?? "null");
  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const number = (cell) => (cell.textContent ? parseFloat(cell.textContent.replace(/^[^\d-]+|,/g, "")) : null);
  const names = new Intl.Collator("en", { numeric: true });

  const figures = Array.from(table.tHead.querySelectorAll(".number button"), (button) => button.dataset.by);
  const students = Array.from(body.rows, (row, index) => {
    const id = row.firstChild;
    const place = id.nextSibling;
    const college = row.className.startsWith("placed") ? place.textContent : null;
    const text = plain([row.dataset.id ?? id.textContent, id.textContent, place.textContent, row.dataset.at].join("\n"));
    const student = { row, text, student: index, college };
    let cell = place;
    for (const name of figures) student[name] = number((cell = cell.nextSibling));
    return student;
  });
  const byRow = new Map(students.map((student) => [student.row, student]));
  let matching = students;
  let limit = PAGE;

  function draw(most = limit) {
    const rows = document.createDocumentFragment();
    body.replaceChildren();
    for (const student of matching.slice(0, most)) {
      offerReasons(student);
      rows.append(student.row);
    }
    body.append(rows);
    const count = (n) => n.toLocaleString("en");
    const whole = `${count(students.length)} ${students.length === 1 ? shown.dataset.one : shown.dataset.many}`;
    shown.value = matching.length === students.length ? whole : `${count(matching.length)} of ${whole}`;
    more.hidden = matching.length <= most;
    more.textContent = `Show more (${count(matching.length - most)} left)`;
  }

  function filter() {
    const words = plain(search.value).split(/\s+/);
    const fits = ({ row, text }) => words.every((word) => text.includes(word)) && (!kind.value || row.classList.contains(kind.value));
    matching = students.filter(fits);
    // An exact id comes first: s1 should not be lost among s10 to s1999.
    const exact = matching.findIndex(({ text }) => text.startsWith(`${plain(search.value.trim())}\n`));
    if (exact > 0) matching.unshift(...matching.splice(exact, 1));
    limit = PAGE;
    draw();
  }

  function sort(button) {
    const heading = button.parentElement;
    const by = button.dataset.by;
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const compare = by === "college" ? names.compare : (a, b) => a - b;
    students.sort((a, b) => {
      if (a[by] === null || b[by] === null) return (a[by] === null) - (b[by] === null) || a.student - b.student;
      return sign * compare(a[by], b[by]) || a.student - b.student;
    });
    filter();
  }

  // Browsers are slow to make thousands of these, so a long list gets them as its rows are shown.
  function offerReasons({ row, student }) {
    const reasons = packed ? packed.rows[student].length : 0;
    if (!reasons || row.querySelector("details")) return;
    const details = row.lastChild.appendChild(document.createElement("details"));
    details.appendChild(document.createElement("summary")).textContent = `${reasons} reason${reasons === 1 ? "" : "s"}`;
  }

  function writeReasons(details) {
    if (!packed || details.querySelector("dl")) return;
    const row = details.closest("tr");
    const list = details.appendChild(document.createElement("dl"));
    for (const [blocks, ...numbers] of packed.rows[byRow.get(row).student]) {
      const [wanted, ...clauses] = numbers.map((piece) => packed.pieces[piece]);
      list.appendChild(document.createElement("dt")).textContent = wanted;
      const reason = list.appendChild(document.createElement("dd"));
      reason.textContent = clauses.join("").split("\x01").join(row.cells[0].textContent);
      reason.classList.toggle("problem", blocks === 1);
    }
  }

  search.addEventListener("input", filter);
  kind.addEventListener("change", filter);
  more.addEventListener("click", () => draw((limit += 10 * PAGE)));
  table.tHead.addEventListener("click", ({ target }) => target.dataset.by && sort(target));
  body.addEventListener("click", ({ target }) => target.matches("summary") && writeReasons(target.parentElement));

  // On paper nothing can be opened, so a short list gets its reasons, and a long one says how to get them.
  let opened = [];
  window.addEventListener("beforeprint", () => {
    draw(Infinity);
    const brief = matching.length > MOST_PRINTED_WITH_REASONS;
    table.parentElement.classList.toggle("brief", brief);
    opened = brief ? [] : Array.from(body.querySelectorAll("details:not([open])"));
    for (const details of opened) {
      writeReasons(details);
      details.open = true;
    }
  });
  window.addEventListener("afterprint", () => {
    for (const details of opened) details.open = false;
    draw();
  });

  filter();
  table.classList.add("ready");
});
