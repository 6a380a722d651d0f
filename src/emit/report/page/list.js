/* A scrolling list that holds only the rows in sight, so that its length costs nothing. */
/* exported List, element */
"use strict";

/* Children that are strings become text nodes: nothing from the corpus is ever read as HTML. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/* Browsers cap an element's height. A longer list scrolls faster than its scroll bar. */
const TALLEST = 8e6;

class List {
  constructor(box, rowHeight, makeRow) {
    Object.assign(this, { box, rowHeight, makeRow, items: [] });
    this.window = element("div", "window");
    this.track = element("div", "", this.window);
    box.append(this.track);
    box.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(box);
  }

  show(items) {
    this.items = items;
    this.track.style.height = `${Math.min(items.length * this.rowHeight, TALLEST)}px`;
    this.box.scrollTop = 0;
    this.draw();
  }

  /* Pixels of rows for each pixel scrolled. */
  get speed() {
    const height = this.items.length * this.rowHeight;
    const seen = this.box.clientHeight;
    return height > TALLEST ? (height - seen) / (TALLEST - seen) : 1;
  }

  reveal(index) {
    const top = index * this.rowHeight;
    const highest = Math.ceil((top + this.rowHeight - this.box.clientHeight) / this.speed);
    this.box.scrollTop = Math.max(highest, Math.min(this.box.scrollTop, top / this.speed));
    this.draw();
  }

  draw() {
    const seen = Math.min(this.box.clientHeight, this.items.length * this.rowHeight);
    const top = Math.max(0, this.box.scrollTop * this.speed);
    const first = Math.floor(top / this.rowHeight);
    const end = Math.ceil((top + seen) / this.rowHeight);
    const rows = this.items.slice(first, end).map((item, index) => {
      const row = this.makeRow(item);
      row.style.height = `${this.rowHeight}px`;
      row.style.marginTop = index === 0 ? `${first * this.rowHeight - top}px` : "0";
      return row;
    });
    this.window.style.height = `${seen}px`;
    this.window.replaceChildren(...rows);
  }
}
