"use strict";
// What the player and the heat maps share: the data, and a canvas of the chip's blocks.

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const grid = data.grid;
const count = n => n.toLocaleString("en-US");

// Gives a canvas one pixel for each of the screen's, and clears it.
function sharpContext(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  return canvas.getContext("2d");
}

// Names the cells of a block. Rows -1 and grid.rows are the IO rows, and likewise for columns.
function blockName(column, row) {
  const span = (index, size, limit) => {
    if (index < 0 || index * size >= limit) return `${index < 0 ? -1 : limit}`;
    const first = index * size, last = Math.min(first + size, limit) - 1;
    return first === last ? `${first}` : `${first}–${last}`;
  };
  const io = row < 0 || row === grid.rows || column < 0 || column === grid.columns;
  const x = span(column, grid.blockWidth, grid.width), y = span(row, grid.blockHeight, grid.height);
  return `${io ? "IO cell" : "Cell"}${(x + y).includes("–") ? "s" : ""} (${x}, ${y})`;
}

class GridView {
  // describe(index) words the block under the pointer; blocks are counted as in a frame.
  constructor(canvas, withIO, describe) {
    const above = withIO ? 1 : 0, below = withIO && !grid.noSouth ? 1 : 0, beside = withIO && grid.westEast ? 1 : 0;
    Object.assign(this, { canvas, describe, above, beside, rows: grid.rows + above + below, columns: grid.columns + 2 * beside, pointer: null });
    // A long, thin chip is stretched across so that it can be seen.
    const shape = Math.min(Math.max(this.columns / this.rows, 1 / 4), 6);
    canvas.style.aspectRatio = shape;
    canvas.style.width = `${100 * Math.min(shape, 1)}%`;
    canvas.addEventListener("pointermove", event => { this.pointer = event; this.updateTip(); });
    canvas.addEventListener("pointerleave", () => { this.pointer = null; byId("tip").hidden = true; });
  }

  // Returns the index of a block, or undefined for a corner. The compute cells start at column 0 and row 0.
  index(column, row) {
    if (column >= 0 && column < grid.columns) return (row + this.above) * grid.columns + column;
    if (row >= 0 && row < grid.rows) return grid.columns * (grid.rows + 2) + (column < 0 ? 0 : grid.rows) + row;
  }

  // Returns the left, top, width and height of a block, in whole pixels.
  box(column, row) {
    const x = c => Math.round((c + this.beside) * this.canvas.width / this.columns);
    const y = r => Math.round((r + this.above) * this.canvas.height / this.rows);
    return [x(column), y(row), x(column + 1) - x(column), y(row + 1) - y(row)];
  }

  // Draws the borders of dies, unless they would hide the cells.
  drawDies(context) {
    const [left, top, width, height] = this.box(0, 0), [right, bottom] = this.box(grid.columns, grid.rows);
    const line = Math.round(devicePixelRatio), leastApart = 8 * line;
    context.fillStyle = "#222";
    for (let x = grid.dieWidth; x < grid.width && grid.dieWidth * width >= leastApart * grid.blockWidth; x += grid.dieWidth) {
      context.fillRect(this.box(x / grid.blockWidth, 0)[0] - line, top, line, bottom - top);
    }
    for (let y = grid.dieHeight; y < grid.height && grid.dieHeight * height >= leastApart * grid.blockHeight; y += grid.dieHeight) {
      context.fillRect(left, this.box(0, y / grid.blockHeight)[1] - line, right - left, line);
    }
  }

  // Lays an element over a block. Unlike a line on the canvas, its outline can reach beyond the chip's edge.
  cover(element, index) {
    const { canvas } = this, scale = canvas.clientWidth / canvas.width;
    const [x, y, width, height] = this.box(index % grid.columns, Math.floor(index / grid.columns)).map(pixels => pixels * scale);
    Object.assign(element.style, { left: `${canvas.offsetLeft + x}px`, top: `${canvas.offsetTop + y}px`, width: `${width}px`, height: `${height}px` });
  }

  draw(colorOf) {
    const context = sharpContext(this.canvas);
    const [, , width, height] = this.box(0, 0);
    const seam = Math.min(width, height) >= 10 * devicePixelRatio ? 1 : 0;
    const gap = (place, places, size) => place < 0 || place === places ? Math.round(Math.min(size / 4, 6)) : 0; // sets IO cells apart
    for (let row = -this.above; row < this.rows - this.above; row++) {
      for (let column = -this.beside; column < grid.columns + this.beside; column++) {
        const index = this.index(column, row), [x, y, w, h] = this.box(column, row);
        if (index === undefined) continue;
        const across = gap(column, grid.columns, w), down = gap(row, grid.rows, h);
        context.fillStyle = colorOf(index);
        context.fillRect(column < 0 ? x : x + across, row < 0 ? y : y + down, w - seam - across, h - seam - down);
      }
    }
    this.drawDies(context);
    this.updateTip();
  }

  updateTip() {
    if (!this.pointer) return;
    const { clientX, clientY } = this.pointer, bounds = this.canvas.getBoundingClientRect(), tip = byId("tip");
    const slot = (share, slots) => Math.min(Math.max(Math.floor(share * slots), 0), slots - 1);
    const column = slot((clientX - bounds.left) / bounds.width, this.columns) - this.beside;
    const row = slot((clientY - bounds.top) / bounds.height, this.rows) - this.above;
    const index = this.index(column, row);
    tip.hidden = index === undefined;
    if (tip.hidden) return;
    tip.textContent = `${blockName(column, row)}: ${this.describe(index)}`;
    tip.style.left = `${Math.max(0, Math.min(clientX + 14, document.documentElement.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${clientY + 18}px`;
  }
}
