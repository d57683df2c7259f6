// The heat maps.

// From light to dark, so that the order shows without colour vision.
const ramp = [[252, 250, 214], [170, 220, 180], [70, 175, 195], [30, 100, 170], [12, 30, 85]];

function heatColor(share) {
  const place = share * (ramp.length - 1), below = Math.min(Math.floor(place), ramp.length - 2);
  return `rgb(${ramp[below].map((value, channel) => Math.round(value + (place - below) * (ramp[below + 1][channel] - value)))})`;
}

function addHeatMap(figure, { blocks, unit }) {
  const lowest = Math.min(...blocks), highest = Math.max(...blocks);
  const [left, bar, right] = figure.querySelector(".scale").children;
  left.textContent = count(lowest);
  right.textContent = `${count(highest)} ${unit}`;
  bar.style.background = highest > lowest ? `linear-gradient(to right, ${ramp.map(color => `rgb(${color})`)})` : heatColor(0);

  const bound = grid.blockWidth * grid.blockHeight > 1 ? "up to " : "";
  const view = new GridView(figure.querySelector("canvas"), false, index => `${bound}${count(blocks[index])} ${unit}`);
  const outline = figure.querySelector(".highest");
  outline.hidden = highest === lowest;
  const draw = () => {
    view.draw(index => heatColor((blocks[index] - lowest) / (highest - lowest || 1)));
    view.cover(outline, blocks.indexOf(highest));
  };
  addEventListener("resize", draw);
  draw();
}

document.querySelectorAll(".heat figure").forEach((figure, index) => addHeatMap(figure, data.heat[index]));
