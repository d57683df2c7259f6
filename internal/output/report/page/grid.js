"use strict";
// What the player and the heat maps share: the data, and a canvas of the chip's blocks.

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const grid = data.grid;
const count = n => n.toLocaleString("en-US");
const highlight = "#d01010";

// Gives a canvas one pixel for each of the screen's, and clears it.
function sharpContext(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  return canvas.getContext("2d");
}

// Names the cells of a block. Rows -1 and grid.rows are the IO rows.
function blockName(column, row) {
  const span = (index, size, limit) => {
    const first = index * size, last = Math.min(first + size, limit) - 1;
    return first === last ? `${first}` : `${first}–${last}`;
  };
  const io = row < 0 || row === grid.rows;
  const x = span(column, grid.blockWidth, grid.width);
  const y = io ? `${row < 0 ? -1 : grid.height}` : span(row, grid.blockHeight, grid.height);
  return `${io ? "IO cell" : "Cell"}${(x + y).includes("–") ? "s" : ""} (${x}, ${y})`;
}

class GridView {
  // describe(index) words the block under the pointer; blocks are counted row by row.
  constructor(canvas, withIO, describe) {
    Object.assign(this, { canvas, withIO, describe, rows: grid.rows + (withIO ? 2 : 0), pointer: null });
    // A long, thin chip is stretched across so that it can be seen.
    const shape = Math.min(Math.max(grid.columns / this.rows, 1 / 4), 6);
    canvas.style.aspectRatio = shape;
    canvas.style.width = `${100 * Math.min(shape, 1)}%`;
    canvas.addEventListener("pointermove", event => { this.pointer = event; this.updateTip(); });
    canvas.addEventListener("pointerleave", () => { this.pointer = null; byId("tip").hidden = true; });
  }

  // Returns the left, top, width and height of a block, in whole pixels.
  box(index) {
    const column = index % grid.columns, row = Math.floor(index / grid.columns);
    const x = c => Math.round(c * this.canvas.width / grid.columns), y = r => Math.round(r * this.canvas.height / this.rows);
    return [x(column), y(row), x(column + 1) - x(column), y(row + 1) - y(row)];
  }

  draw(colorOf, outlined) {
    const context = sharpContext(this.canvas), blocks = grid.columns * this.rows;
    const [, , width, height] = this.box(0);
    const seam = Math.min(width, height) >= 10 * devicePixelRatio ? 1 : 0;
    for (let index = 0; index < blocks; index++) {
      const [x, y, w, h] = this.box(index);
      const top = this.withIO && index < grid.columns, bottom = this.withIO && index >= blocks - grid.columns;
      const gap = top || bottom ? Math.round(Math.min(h / 4, 6)) : 0; // sets the IO rows apart
      context.fillStyle = colorOf(index);
      context.fillRect(x, bottom ? y + gap : y, w - seam, h - seam - gap);
    }
    if (outlined !== undefined) {
      const [x, y, w, h] = this.box(outlined), reach = 2 * devicePixelRatio;
      for (const [strokeStyle, lineWidth] of [["#fff", 2 * reach], [highlight, reach]]) {
        Object.assign(context, { strokeStyle, lineWidth });
        context.strokeRect(x - reach, y - reach, w + 2 * reach, h + 2 * reach);
      }
    }
    this.updateTip();
  }

  updateTip() {
    if (!this.pointer) return;
    const { clientX, clientY } = this.pointer, bounds = this.canvas.getBoundingClientRect(), tip = byId("tip");
    const slot = (share, slots) => Math.min(Math.max(Math.floor(share * slots), 0), slots - 1);
    const column = slot((clientX - bounds.left) / bounds.width, grid.columns);
    const row = slot((clientY - bounds.top) / bounds.height, this.rows);
    tip.textContent = `${blockName(column, this.withIO ? row - 1 : row)}: ${this.describe(row * grid.columns + column)}`;
    tip.hidden = false;
    tip.style.left = `${Math.max(0, Math.min(clientX + 14, document.documentElement.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${clientY + 18}px`;
  }
}
