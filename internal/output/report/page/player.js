// The player: one frame of the chip, chosen by the controls or by the clock.

// Returns about so many round numbers from 0 to last.
function roundTicks(last, wanted) {
  const rough = Math.max(last / wanted, 1), power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map(digit => digit * power).find(step => step >= rough);
  return Array.from({ length: Math.floor(last / step) + 1 }, (_, i) => i * step);
}

// Puts ticks beside the curve, and as many below it as have room.
function labelCurve() {
  const tick = (text, side, share) => {
    const label = Object.assign(document.createElement("span"), { textContent: text });
    label.style[side] = `${100 * share}%`;
    return label;
  };
  const last = Math.max(data.lastCycle, 1), labelWidth = 8 * count(last).length + 16;
  const cycles = roundTicks(last, Math.min(Math.max(byId("curve").clientWidth / labelWidth, 2), 6));
  byId("cycle-ticks").replaceChildren(...cycles.map(cycle => tick(count(cycle), "left", cycle / last)));
  byId("share-ticks").replaceChildren(...[0, 0.5, 1].map(share => tick(`${Number((share * data.ceiling).toPrecision(3))}%`, "bottom", share)));
}

class Player {
  constructor(frames) {
    Object.assign(this, { frames, index: 0, blocks: "", timer: null, cells: grid.width * grid.height });
    this.view = new GridView(byId("chip"), true, index => this.look(index).name);
    this.legend = data.looks.map(look => this.addLegendRow(look));
    for (const [name, color] of new Map(data.ioLooks.map(look => [look.name, look.color]))) {
      const entry = byId("io-legend").appendChild(document.createElement("span"));
      entry.appendChild(document.createElement("i")).style.background = color;
      entry.append(name);
    }
    for (const increment of new Set(frames.map(frame => frame.increment))) {
      byId("increment").add(new Option(count(increment), increment));
    }
    byId("scrub").max = frames.length - 1;
    byId("scrub").addEventListener("input", event => this.show(Number(event.target.value)));
    byId("play").addEventListener("click", () => this.timer === null ? this.play() : this.pause());
    byId("increment").addEventListener("pointerdown", () => this.pause());
    byId("increment").addEventListener("change", event =>
      this.show(frames.findIndex(frame => frame.increment === Number(event.target.value))));
    for (const kind of ["pointerdown", "pointermove"]) {
      byId("curve").addEventListener(kind, event => {
        if (event.buttons === 1) this.showNearest(event.offsetX / event.target.clientWidth * data.lastCycle);
      });
    }
    addEventListener("resize", labelCurve);
    labelCurve();
    addEventListener("resize", () => this.show(this.index));
    // The first cycle is nearly idle, so open on a busy frame.
    const busiest = Math.max(...frames.map(frame => frame.active));
    this.show(frames.findIndex(frame => frame.active >= 0.9 * busiest));
  }

  addLegendRow(look) {
    const row = byId("legend").appendChild(document.createElement("div"));
    const [swatch, name, bar, share] = ["i", "span", "b", "span"].map(tag => row.appendChild(document.createElement(tag)));
    swatch.style.background = bar.style.background = look.color;
    name.textContent = look.name;
    return { bar, share };
  }

  look(index) {
    const base = data.looks.length, io = index < grid.columns || index >= grid.columns * (grid.rows + 1);
    return (io ? data.ioLooks : data.looks)[Math.floor(this.blocks.charCodeAt(Math.floor(index / 3)) / base ** (index % 3)) % base];
  }

  show(index) {
    const frame = this.frames[index];
    Object.assign(this, { index, blocks: atob(frame.blocks) });
    byId("scrub").value = index;
    byId("increment").value = frame.increment;
    byId("cycle").textContent = `Cycle ${count(frame.cycle)}`;
    byId("active").textContent = `${count(frame.active)} of ${count(this.cells)} cells active`;
    this.legend.forEach(({ bar, share }, look) => {
      const percent = 100 * frame.counts[look] / this.cells;
      bar.style.width = `${percent}%`;
      share.textContent = percent > 0 && percent < 1 ? "<1%" : `${Math.round(percent)}%`;
    });
    this.view.draw(block => this.look(block).color);
    this.drawCurve(frame.cycle);
  }

  showNearest(cycle) {
    const distances = this.frames.map(frame => Math.abs(frame.cycle - cycle));
    this.show(distances.indexOf(Math.min(...distances)));
  }

  play() {
    const last = this.frames.length - 1;
    const step = index => {
      this.show(index);
      if (index === last) return this.pause();
      this.timer = setTimeout(() => step(Math.min(this.index + 1, last)), 1000 / byId("speed").value);
    };
    byId("play").textContent = "Pause";
    step(this.index === last ? 0 : this.index);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    byId("play").textContent = "Play";
  }

  drawCurve(cursor) {
    const canvas = byId("curve"), context = sharpContext(canvas), unit = devicePixelRatio;
    const top = this.cells * data.ceiling / 100;
    const x = cycle => unit + cycle / Math.max(data.lastCycle, 1) * (canvas.width - 2 * unit);
    const y = active => unit + (1 - active / top) * (canvas.height - 2 * unit);
    const rule = (color, left, upper, width, height) => {
      context.fillStyle = color;
      context.fillRect(Math.round(left), Math.round(upper), width, height);
    };
    for (const share of [0, 0.5, 1]) rule("#ddd", 0, y(share * top), canvas.width, unit);
    const starts = data.starts ?? [];
    if (starts.length <= 100) starts.forEach(start => rule("#ccc", x(start), 0, unit, canvas.height));

    context.beginPath();
    for (const [cycle, least] of data.curve) context.lineTo(x(cycle), y(least));
    for (const [cycle, , , greatest] of [...data.curve].reverse()) context.lineTo(x(cycle), y(greatest));
    context.fillStyle = "#b9c6d2";
    context.fill();
    context.beginPath();
    for (const [cycle, , mean] of data.curve) context.lineTo(x(cycle), y(mean));
    Object.assign(context, { strokeStyle: "#3d4f60", lineWidth: 1.2 * unit, lineJoin: "round" });
    context.stroke();
    rule("#d01010", x(cursor) - unit, 0, 2 * unit, canvas.height);
  }
}

if (data.frames) new Player(data.frames);
