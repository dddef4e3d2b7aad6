// The course: one chapter at a time, with its figure beside its text. Its whole state is a link.

import { button, element, loadScript } from "../dom.js";
import { showBar, showResuming, showRoutes, stepButton, Way } from "./contents.js";
import { ExerciseNode } from "./exercise.js";
import { showFigure } from "./figures.js";
import { LESSON } from "../learn/game.js";
import { Link, upgraded } from "./link.js";
import { preparePrinting } from "./printing.js";
import { progress, saveProgress } from "./progress.js";

/** @import { Figure } from "./figures.js" */
/** @import { Settings } from "./link.js" */
/** @import { Changes, Chapter, Contents, Site } from "./types.js" */
/** @typedef {{link: Settings, leaveFor?: string}} Event With the path of a page to go to. */

const SIDE_BY_SIDE = matchMedia("(min-width: 801px)"); // as in course.css
const ABOVE_THE_FIGURE = 7.6; // lines of text: the site's menu and the bar of chapters
const SHARE_OF_A_PHONE = 0.56; // of its height, for the figure
const AROUND_A_BARE_FIGURE = 16; // pixels
const ON_PAPER = 640; // pixels for the figure, under the chapter's heading
const MOST_STUCK = 0.7; // of the window's height. A higher figure scrolls away with the text
const CHOOSE = "Choose a route, and press Next. Both end with the same further chapters.";

export class Course {
  #report;
  #site;
  #root;
  #bar;
  #complaint;
  #page;
  /** @type {Settings | undefined} */
  #settings;
  #link = new Link();
  #turns = 0; // how often a chapter was asked for
  /** @type {Figure | undefined} */
  #figure;

  /**
   * @param {HTMLElement} parent
   * @param {(event: Event) => void} report
   * @param {Site} site
   */
  constructor(parent, report, site) {
    this.#report = report;
    this.#site = site;
    this.#root = element("div", "dl-course", parent);
    this.#bar = element("nav", "dl-chapters dl-buttons", this.#root);
    this.#bar.ariaLabel = "Chapters";
    this.#complaint = element("p", "", this.#root);
    this.#complaint.role = "alert";
    this.#page = element("div", "dl-chapter", this.#root);
    preparePrinting(this.#root, () => this.#figure?.fit());
    this.#page.onclick = (event) => this.#follow(event);
    this.#page.onpointerdown = () => this.#bar.querySelector("details")?.removeAttribute("open");
  }

  get busy() {
    return this.#figure?.busy ?? false;
  }

  /** @param {{link: Settings}} data */
  load({ link }) {
    const settings = upgraded(link);
    if (this.#settings && isSame(settings, this.#settings)) return;
    this.#settings = settings;
    this.#show(false);
  }

  /**
   * The settings at fault go with the first change, since their defaults are on show.
   * @param {Changes} changes
   * @param {string} [leaveFor]
   */
  #change(changes, leaveFor) {
    const kept = Object.entries(this.#settings ?? {}).filter(
      ([name]) => !this.#link.complaints.has(name),
    );
    const all = Object.entries({ ...Object.fromEntries(kept), ...changes });
    this.#settings = Object.fromEntries(all.flatMap(([k, v]) => (v === null ? [] : [[k, v]])));
    this.#link = new Link(this.#settings);
    this.#complain();
    this.#report({ link: this.#settings, leaveFor });
  }

  /** @param {Changes} changes */
  #go(changes) {
    this.#change(changes);
    this.#show(true);
  }

  /**
   * @param {boolean} isAskedFor Whether the reader has just turned to it.
   * @param {boolean} isCleared Whether the progress has just been, and so must stay empty.
   */
  async #show(isAskedFor, isCleared = false) {
    const { contents } = course();
    const settings = this.#settings;
    const link = new Link(settings);
    const step = link.choice("step", Object.keys(contents.chapters));
    const wished = [link.choice("route", Object.keys(contents.routes), ""), progress().route];
    const way = new Way(contents, step, wished, (changes) => this.#go(changes));
    this.#link = link;
    const drawBar = () => showBar(this.#bar, way, () => this.#show(true, true));
    drawBar();
    this.#turns += 1;
    const turn = this.#turns;
    const chapter = await this.#chapter(step);
    if (turn !== this.#turns) return; // the reader has gone on meanwhile
    this.#page.replaceChildren();
    this.#page.dataset.step = step;
    if (!chapter) {
      const note = element("p", "dl-buttons", this.#page, "This chapter could not be loaded.");
      button(note, "Try again", () => this.#show(true));
      return;
    }
    const heading = this.#showChapter(chapter, way, drawBar);
    this.#complain();
    this.#root.classList.toggle("dl-figure-only", Boolean(this.#site.isBare && chapter.figure));
    if (this.#site.isBare) return;
    if (way.previous && !isCleared) saveProgress({ step, route: way.route });
    if (way.next) this.#chapter(way.next); // so that it is there when it is wanted
    if (!isAskedFor) return;
    heading.focus({ preventScroll: true });
    scrollToTop(this.#root);
  }

  /**
   * @param {string} step
   * @returns {Promise<Chapter | undefined>}
   */
  async #chapter(step) {
    const { chapters } = course();
    if (!chapters[step])
      await loadScript(`${this.#site.folder}chapters/${step}.js`).catch(() => {});
    return chapters[step];
  }

  /**
   * @param {Chapter} chapter
   * @param {Way} way
   * @param {() => void} onSolved
   */
  #showChapter(chapter, way, onSolved) {
    const head = element("div", "dl-head", this.#page);
    const heading = element("h1", "", head, chapter.question);
    heading.tabIndex = -1;
    element("div", "", head).innerHTML = chapter.introduction;
    const stage = chapter.figure ? element("div", "dl-figure", this.#page) : undefined;
    const prose = element("div", "dl-prose", this.#page);
    if (!way.previous) {
      showResuming(prose, way);
      if (way.hasChoice) element("p", "dl-lead", prose, CHOOSE);
      showRoutes(prose, way);
    }
    this.#showText(element("div", "", prose), chapter);
    const student = this.#site.student ?? this.#link.text("student") ?? "";
    chapter.exercises.forEach((exercise, index) => {
      new ExerciseNode(prose, exercise, { chapter: way.step, index, student }, onSolved);
    });
    if (chapter.reading) {
      element("p", "dl-reading", prose).innerHTML = `<b>Further reading.</b> ${chapter.reading}`;
    }
    if (way.next) {
      const row = element("p", "dl-buttons", prose);
      stepButton(row, `Next: ${way.title(way.next)}`, way, way.next).classList.add("dl-primary");
    }
    this.#figure = stage && this.#showFigure(stage, chapter.figure, chapter);
    if (stage) keepInView(stage);
    return heading;
  }

  /**
   * @param {HTMLElement} text
   * @param {Chapter} chapter
   */
  #showText(text, chapter) {
    text.innerHTML = chapter.text;
    for (const anchor of text.querySelectorAll("a")) aim(anchor, this.#site);
    for (const wide of text.querySelectorAll("table, math[display=block]")) {
      const box = Object.assign(document.createElement("div"), { className: "dl-wide" });
      wide.replaceWith(box);
      box.append(wide);
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0; // so that keys can scroll it
    }
    for (const aside of text.querySelectorAll("details")) this.#watchAside(aside, chapter);
  }

  /**
   * Numbered asides, such as hints, are open up to the link's number.
   * @param {HTMLDetailsElement} aside
   * @param {Chapter} chapter
   */
  #watchAside(aside, chapter) {
    const { name = "", value = "" } = aside.dataset;
    const wanted = this.#link.text(name);
    const fill = () => {
      for (const place of aside.querySelectorAll("[data-figure]:empty")) {
        if (place instanceof HTMLElement) this.#showFigure(place, place.dataset.figure, chapter);
      }
    };
    aside.open = wanted === value || Number(wanted) > Number(value);
    if (aside.open) fill();
    aside.ontoggle = () => aside.open && fill();
    aside.querySelector("summary")?.addEventListener("click", () => {
      const closed = Number(value) > 1 ? String(Number(value) - 1) : null;
      this.#change({ [name]: aside.open ? closed : value });
    });
  }

  /**
   * @param {HTMLElement} parent
   * @param {string | undefined} name
   * @param {Chapter} chapter
   */
  #showFigure(parent, name = "", { figures }) {
    const { loadPlotly, studies } = this.#site;
    /** @param {Changes} changes */
    const report = (changes) => (changes.step ? this.#go(changes) : this.#change(changes));
    const data = { ...figures[name], studies };
    const room = () => (this.#site.isBare ? innerHeight - AROUND_A_BARE_FIGURE : roomFor(parent));
    parent.classList.toggle("dl-no-lesson", this.#site.isBare || !hasChapter(LESSON));
    return showFigure(parent, name, data, this.#link, report, { loadPlotly, room });
  }

  #complain() {
    const faults = [...this.#link.complaints.values()].join(" ");
    const text = `Something is wrong in this link. ${faults} Showing a default in its place.`;
    this.#complaint.textContent = faults && text;
    this.#complaint.className = faults && "dl-answer dl-bad";
  }

  /** @param {MouseEvent} event */
  #follow(event) {
    const anchor = event.target instanceof Element ? event.target.closest("a") : null;
    const { step, page } = anchor?.dataset ?? {};
    const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
    if (wantsNewTab || (step ?? page) === undefined) return;
    event.preventDefault();
    if (step) this.#go({ step });
    else this.#change({}, page);
  }
}

/** @returns {{contents: Contents, chapters: Record<string, Chapter | undefined>}} */
function course() {
  return Reflect.get(globalThis, "designlabCourse");
}

/** @param {string} step */
function hasChapter(step) {
  return Object.hasOwn(course().contents.chapters, step);
}

/**
 * In a chapter's text, #name is a chapter and /name a page. A link to what is not there becomes text.
 * @param {HTMLAnchorElement} anchor
 * @param {Site} site
 */
function aim(anchor, { addressOf, isHosted }) {
  const written = anchor.getAttribute("href") ?? "";
  const name = written.slice(1);
  const page = written.startsWith("/") ? addressOf(name) : undefined;
  if (written.startsWith("#") && hasChapter(name)) {
    anchor.dataset.step = name;
    anchor.href = `?step=${name}`;
  } else if (page) {
    anchor.href = page;
    if (isHosted) anchor.dataset.page = name;
    else if (parent !== window) anchor.target = "_blank"; // so that a homework stays open
  } else if (written.startsWith("/")) {
    anchor.replaceWith(`${anchor.textContent} (a page of the designlab app)`);
  } else if (written.startsWith("#")) {
    anchor.replaceWith(...anchor.childNodes);
  }
}

/**
 * The height that a figure may take, so that its text is on screen with it.
 * @param {HTMLElement} stage
 */
function roomFor(stage) {
  if (stage.closest(".dl-printing")) return ON_PAPER;
  if (!SIDE_BY_SIDE.matches) return SHARE_OF_A_PHONE * innerHeight;
  return innerHeight - ABOVE_THE_FIGURE * parseFloat(getComputedStyle(stage).fontSize);
}

/**
 * On a phone the reader can fold the figure away, to have the screen for a long proof.
 * @param {HTMLElement} stage
 */
function keepInView(stage) {
  const fold = button(stage, "Hide the figure", () => {
    fold.textContent = stage.classList.toggle("dl-folded") ? "Show the figure" : "Hide the figure";
  });
  fold.className = "dl-fold";
  new ResizeObserver(() => {
    const most = SIDE_BY_SIDE.matches ? innerHeight : MOST_STUCK * innerHeight;
    stage.classList.toggle("dl-stuck", stage.offsetHeight <= most);
  }).observe(stage);
}

/** @param {Element | null} node */
function scrollToTop(node) {
  for (let box = node; box; box = box.parentElement) box.scrollTop = 0;
}

/**
 * @param {Settings} a
 * @param {Settings} b
 */
function isSame(a, b) {
  return Object.keys({ ...a, ...b }).every((name) => a[name] === b[name]);
}
