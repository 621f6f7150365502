// Programs that crowd the Machine view, and what a user would find wrong with its drawing.

/** Line 8 is reached at the depths 3, 6, and so on to 51. */
export const RECURSION = `var n, total;
procedure outer;
  var depth;
  procedure middle;
    var m;
    procedure inner;
      begin
        total := total + depth + m;
        if n > 0 then
          call outer
      end;
    begin
      m := depth * 10;
      call inner
    end;
  begin
    depth := n;
    n := n - 1;
    call middle
  end;
begin
  n := 17;
  total := 0;
  call outer;
  write total
end.
`;

/** Line 14 stores through a reference into an array that is two calls away. */
export const SORT = `const n = 6;
var a[6], i, k;

function weight(k, n);
  begin
    return k * n
  end;

procedure swap(var x, var y);
  var t;
  begin
    t := x;
    x := y;
    y := t
  end;

procedure sort(list[], len);
  var i, j;
  begin
    for i := 0 to len - 2 do
      for j := 0 to len - 3 - i do
        if list[j] > list[j + 1] then
          call swap(list[j], list[j + 1])
  end;

begin
  a[0] := 50; a[1] := 20; a[2] := 60; a[3] := 10; a[4] := 40; a[5] := 30;
  call sort(a, n);
  write('sorted:');
  for i := 0 to n - 1 do
    write(' ', a[i]);
  writeln;
  k := 2;
  writeln('weight = ', weight(a[n - 1], k) + k*n)
end.
`;

/** Procedures inside each other, each of which calls itself first. The innermost adds all their variables on `line`. */
export function nested(levels, recursions) {
  const all = Array.from({ length: levels }, (_, index) => index + 1);
  const heads = all.map((level) => `procedure p${level}(n); var v${level};`);
  const innermost = `begin v${levels} := 1;\n  total := ${all.map((level) => `v${level}`).join(" + ")}\nend;`;
  const bodies = all
    .slice(0, -1)
    .reverse()
    .map(
      (level) => `begin v${level} := ${level}; if n > 0 then p${level}(n - 1) else p${level + 1}(${recursions}) end;`,
    );
  return { text: ["var total;", ...heads, innermost, ...bodies, `p1(${recursions}).`].join("\n"), line: levels + 3 };
}

/** Runs in the page. Lists what is out of sight, out of order, or crossed by an arrow. */
export function faultsOfDrawing(body) {
  const all = (selector, root = body) => [...root.querySelectorAll(selector)];
  const boxOf = (node) => node.getBoundingClientRect();
  const main = body.querySelector(".main");
  const view = boxOf(main);
  const faults = [];

  for (const node of all(".record.current, .record.in-chain, .cell.target")) {
    const { top, bottom, left, right } = boxOf(node);
    const isInside = top >= view.top - 0.5 && bottom <= Math.min(view.bottom, innerHeight) + 0.5;
    if (!isInside || left < view.left || right > view.left + main.clientWidth)
      faults.push(`out of sight: ${node.textContent}`);
  }

  for (const array of all(".array")) {
    const boxes = all(".cell", array).map(boxOf);
    const follows = (box, before) => (box.top === before.top ? box.left > before.left : box.top > before.top);
    if (!boxes.every((box, at) => at === 0 || follows(box, boxes[at - 1])))
      faults.push(`out of order: ${array.textContent}`);
  }

  // A line of text is higher than its letters.
  const LEADING = 2;
  const texts = [];
  const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { currentNode: node } = walker;
    const range = document.createRange();
    range.selectNode(node);
    const { top, bottom, left, right } = boxOf(range);
    const isCut = getComputedStyle(node.parentElement).overflow === "hidden";
    const end = isCut ? Math.min(right, boxOf(node.parentElement).right) : right;
    if (end > left) texts.push({ text: node.data, top: top + LEADING, bottom: bottom - LEADING, left, right: end });
  }
  const origin = boxOf(body.querySelector(".arrows"));
  for (const path of all(".arrows path")) {
    const { stroke, strokeWidth } = getComputedStyle(path);
    const reach = stroke === "none" ? 0 : Number.parseFloat(strokeWidth) / 2;
    for (let along = path.getTotalLength(); along >= 0; along -= 3) {
      const point = path.getPointAtLength(along);
      const [x, y] = [origin.left + point.x, origin.top + point.y];
      const hit = texts.find((box) => x + reach > box.left && x - reach < box.right && y > box.top && y < box.bottom);
      if (hit) faults.push(`${path.getAttribute("class")} crosses ${hit.text}`);
      if (x < view.left || x > view.left + main.clientWidth) faults.push(`${path.getAttribute("class")} is cut off`);
    }
  }
  return [...new Set(faults)];
}
