"use strict";
// Turns the slides, loops their movies, and swaps in the states that were worked out beforehand.

const SWIPE_PIXELS = 50;
const RETURN_MILLISECONDS = 250;
const REST_MILLISECONDS = 2500;
const DRIFT_SECONDS = 0.25;

const byId = (id) => document.getElementById(id);
const isPressed = (button) => button.getAttribute("aria-pressed") === "true";
const setPressed = (button, pressed) => button.setAttribute("aria-pressed", pressed);
const isPaused = () => isPressed(byId("pause"));
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Returns the parts within `element`, by their names. */
function partsOf(element) {
  const parts = [...element.querySelectorAll("[data-part]")];
  return new Map(parts.map((part) => [part.dataset.part, part]));
}

class Slider {
  constructor(element, slide) {
    this.element = element;
    this.input = element.querySelector("input");
    this.button = element.querySelector("button");
    this.saved = this.input.valueAsNumber = Number(this.input.defaultValue);
    this.states = [];
    this.input.addEventListener("input", () => {
      slide.play([]);
      slide.move(this, this.input.valueAsNumber);
    });
    this.button.addEventListener("click", () => {
      const wasPlaying = isPressed(this.button);
      setPaused(false);
      slide.play(wasPlaying ? [] : [this]);
    });
  }

  takeStates(template) {
    this.states = [...template.content.children];
    this.input.disabled = this.button.disabled = false;
  }

  /** Returns the index at `phase` of a swing there and back, which eases at each end. */
  indexAt(phase) {
    const [low, high] = this.ends();
    return Math.round(low + ((high - low) * (1 - Math.cos(2 * Math.PI * phase))) / 2);
  }

  presentPhase() {
    const [low, high] = this.ends();
    const share = (this.input.valueAsNumber - low) / Math.max(high - low, 1);
    return Math.acos(1 - 2 * Math.min(Math.max(share, 0), 1)) / (2 * Math.PI);
  }

  ends() {
    return [Number(this.element.dataset.low), Number(this.element.dataset.high)];
  }

  /** Lets the thumb glide back to the saved value. */
  goBack() {
    const [from, start] = [this.input.valueAsNumber, performance.now()];
    const step = () => {
      const share = reducedMotion.matches ? 1 : (performance.now() - start) / RETURN_MILLISECONDS;
      this.input.value = from + (this.saved - from) * Math.min(share, 1);
      if (share < 1) this.returning = requestAnimationFrame(step);
    };
    step();
  }

  /** Tells a screen reader the value, where it would read the index. */
  announce() {
    this.input.setAttribute("aria-valuetext", this.element.querySelector("strong")?.textContent);
  }
}

class Slide {
  constructor(section) {
    this.section = section;
    this.savedParts = partsOf(section);
    this.sliders = [...section.querySelectorAll(".slider")].map((each) => new Slider(each, this));
    this.movies = new Map(); // the template of each, by its figure
    this.timeline = []; // the states of the words during the movies of a flight
    this.moved = null; // the one slider that may be away from its saved value
    this.wanted = this.shown = null; // states, of which null is the saved one
    this.playing = []; // these sliders take turns
    this.stop = this.button("stop", () => this.runMovies());
    this.reverse = this.button("reverse", () => this.turnMovies());
    section.querySelector("[data-button=answer]")?.addEventListener("click", commands.next);
  }

  /** Connects a button that acts on the movies, if the slide has it. */
  button(name, act) {
    const button = this.section.querySelector(`[data-button=${name}]`);
    button?.addEventListener("click", () => {
      button.classList.toggle("pressed");
      this.goToSaved();
      act();
      setPaused(false);
    });
    return button;
  }

  enter() {
    this.section.classList.add("shown");
    this.sliders.forEach((each) => each.announce());
    this.play(this.sliders.filter((each) => "plays" in each.element.dataset));
  }

  leave() {
    this.section.classList.remove("shown");
    this.section.querySelectorAll(".pressed").forEach((each) => each.classList.remove("pressed"));
    this.goToSaved();
    this.show(null);
  }

  goToSaved() {
    this.play([]);
    if (this.moved) this.move(this.moved, this.moved.saved);
  }

  move(slider, index) {
    if (this.moved !== slider) this.moved?.goBack();
    cancelAnimationFrame(slider.returning);
    this.moved = slider;
    slider.input.value = index;
    this.show(index === slider.saved ? null : slider.states[index]);
  }

  /** Decodes a state's pictures first, so that they and the numbers change together. */
  async show(wanted) {
    this.wanted = wanted;
    if (this.isDecoding) return;
    this.isDecoding = true;
    while (this.shown !== this.wanted) {
      const state = this.wanted;
      const copy = state ? document.importNode(state, true) : document.createElement("div");
      await Promise.allSettled([...copy.querySelectorAll("img")].map((each) => each.decode()));
      const parts = new Map([...this.savedParts, ...partsOf(copy)]);
      for (const [name, old] of partsOf(this.section)) {
        if (parts.get(name) !== old) old.replaceWith(parts.get(name));
      }
      this.shown = state;
      this.sliders.forEach((each) => each.announce());
      this.runMovies();
    }
    this.isDecoding = false;
  }

  play(sliders) {
    [this.playing, this.swing] = [sliders, null];
    this.sliders.forEach((each) => setPressed(each.button, sliders.includes(each) && !isPaused()));
    this.runMovies();
  }

  /** Moves the playing slider on. After a whole swing, the next one has its turn. */
  advance(seconds) {
    const [slider] = this.playing;
    if (!slider?.states.length) return;
    this.swing ??= { start: slider.presentPhase(), done: 0 };
    this.swing.done += seconds / slider.element.dataset.period;
    this.move(slider, slider.indexAt(this.swing.start + this.swing.done));
    if (this.swing.done >= 1 && this.playing.length > 1) this.play([...this.playing.slice(1), slider]);
  }

  /** Keeps the words, and the other movies, in step with the first movie of a flight. */
  followFlight() {
    const isAtSaved = !this.moved || this.moved.input.valueAsNumber === this.moved.saved;
    const [first, ...others] = this.section.querySelectorAll("video");
    if (!this.timeline.length || !isAtSaved || !first) return;
    this.show(this.timeline.findLast((state) => state.dataset.from <= first.currentTime));
    for (const video of others.filter((each) => !each.seeking)) {
      const apart = Math.abs(video.currentTime - first.currentTime);
      if (Math.min(apart, first.duration - apart) > DRIFT_SECONDS) video.currentTime = first.currentTime;
    }
  }

  /** A movie that can be reversed goes there and back, so its second half mirrors its first. */
  turnMovies() {
    for (const video of this.section.querySelectorAll("video")) {
      if (video.duration) video.currentTime = video.duration - video.currentTime;
    }
  }

  /** Tells whether a movie must wait for a button: it is stopped, or has come to an end. */
  holds(video) {
    const isDown = (button) => button?.classList.contains("pressed");
    if (isDown(this.stop)) return true;
    if (!this.reverse || !video) return false;
    return isDown(this.reverse) ? video.ended : video.currentTime >= video.duration / 2;
  }

  /** Runs the movies that are in sight. Those of other slides give up their memory. */
  runMovies() {
    for (const [figure, template] of this.movies) {
      let video = figure.querySelector("video");
      const isWanted = this === current && !this.playing.length;
      if (video && !isWanted) {
        URL.revokeObjectURL(video.src);
        video.remove();
      } else if (!isWanted || !figure.isConnected || isPaused() || this.holds(video)) {
        video?.pause();
      } else {
        video ??= figure.appendChild(videoOf(template));
        video.loop = !this.reverse;
        video.ontimeupdate = this.reverse && (() => this.holds(video) && video.pause());
        video.play().catch(() => {}); // a phone that saves power refuses, and shows the still
      }
    }
  }
}

function videoOf(template) {
  const text = atob(template.content.textContent);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const src = URL.createObjectURL(new Blob([bytes], { type: "video/mp4" }));
  const video = document.createElement("video");
  video.setAttribute("aria-hidden", true); // the still below it has the description
  return Object.assign(video, { src, muted: true, playsInline: true });
}

/** Gives the slides the movies and the states that have arrived. The page calls it. */
function takeTemplates() {
  for (const template of document.querySelectorAll("template")) {
    const { slide: number, movie, slider } = template.dataset;
    const slide = slides[number - 1];
    if (movie) slide.movies.set(slide.savedParts.get(movie), template);
    else if (slider) slide.sliders[slider].takeStates(template);
    else slide.timeline = [...template.content.children];
    template.remove();
  }
  current.runMovies();
}

function goTo(number) {
  const [before, slide] = [current, slides[number - 1]];
  if (!slide || slide === before) return;
  current = slide;
  before?.leave();
  slide.enter();
  scrollTo(0, 0);
  byId("place").textContent = `${number}/${slides.length}`;
  byId("previous").disabled = number === 1;
  byId("next").disabled = number === slides.length;
  if (before) location.replace(`#${number}`);
}

function turn(steps) {
  goTo(slides.indexOf(current) + 1 + steps);
}

function setPaused(paused) {
  setPressed(byId("pause"), paused);
  current.play(current.playing);
}

const commands = {
  previous: () => turn(-1),
  next: () => turn(1),
  first: () => goTo(1),
  last: () => goTo(slides.length),
  pause: () => setPaused(!isPaused()),
  notes: () => setPressed(byId("notes"), document.body.classList.toggle("with-notes")),
  full: () => {
    if (document.fullscreenElement) document.exitFullscreen();
    else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
  },
};

const KEYS = {
  ArrowLeft: "previous", ArrowUp: "previous", PageUp: "previous", Backspace: "previous",
  ArrowRight: "next", ArrowDown: "next", PageDown: "next", " ": "next",
  Home: "first", End: "last", p: "pause", n: "notes", f: "full",
};

function onKey(event) {
  const { key, target } = event;
  const canScroll = document.documentElement.scrollHeight > innerHeight + 1;
  const isTaken =
    event.altKey || event.ctrlKey || event.metaKey ||
    (target.matches("input") && /^(Arrow|Home|End)/.test(key)) ||
    (target.matches("button") && key === " ") ||
    (canScroll && /^Arrow(Up|Down)/.test(key));
  const command = commands[KEYS[key] ?? KEYS[key.toLowerCase()]];
  if (command && !isTaken) {
    event.preventDefault();
    command();
  }
}

function followSwipes() {
  let start = null;
  addEventListener("touchstart", ({ touches, target }) => {
    const isZoomed = visualViewport.scale > 1.05;
    start = touches.length === 1 && !isZoomed && !target.closest(".track") ? touches[0] : null;
  });
  addEventListener("touchend", ({ changedTouches: [end] }) => {
    if (!start || !getSelection().isCollapsed) return;
    const [across, down] = [end.clientX - start.clientX, end.clientY - start.clientY];
    if (Math.abs(across) > Math.max(SWIPE_PIXELS, 2 * Math.abs(down))) turn(-Math.sign(across));
  });
}

/** Hides the buttons while the pointer rests, so that they do not reach the projector. */
function followPointer() {
  let timer;
  const wake = () => {
    document.body.classList.remove("resting");
    clearTimeout(timer);
    timer = setTimeout(() => document.body.classList.add("resting"), REST_MILLISECONDS);
  };
  addEventListener("pointermove", wake);
  addEventListener("pointerdown", wake);
  // A control that was used with the pointer gives the arrow keys back to the slides.
  addEventListener("pointerup", () => setTimeout(() => document.activeElement.blur()));
  wake();
}

function followClock(before) {
  requestAnimationFrame((now) => {
    if (!isPaused()) current.advance(Math.min(now - (before ?? now), 250) / 1000);
    current.followFlight();
    followClock(now);
  });
}

const slides = [...document.querySelectorAll("section")].map((section) => new Slide(section));
const linkedNumber = () => Number(location.hash.slice(1));
let current = null;

document.body.classList.add("live");
setPressed(byId("pause"), reducedMotion.matches);
goTo(slides[linkedNumber() - 1] ? linkedNumber() : 1);
byId("notes").hidden = !document.querySelector("aside");
byId("full").hidden = !document.fullscreenEnabled;
for (const button of document.querySelectorAll("nav button")) {
  button.addEventListener("click", commands[button.id]);
}
addEventListener("keydown", onKey);
addEventListener("hashchange", () => goTo(linkedNumber()));
reducedMotion.addEventListener("change", () => setPaused(reducedMotion.matches));
followSwipes();
followPointer();
followClock();
