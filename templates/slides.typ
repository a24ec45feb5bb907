// A deck of slides. Tera fills in each variable as a Typst value.
#import "parts.typ": *

#let (title, plain-title, subtitle) = ({{ title }}, {{ plain_title }}, {{ subtitle }})
#let (author, course, date) = ({{ author }}, {{ course }}, {{ date }})

#set document(title: plain-title, author: if author == "" { () } else { author })
// A small page makes the figures' 11 pt type large on a screen.
#set page(
  width: 560pt,
  height: 315pt,
  margin: (x: 26pt, top: 18pt, bottom: 22pt),
  footer: context if here().page() > 1 { align(right, text(size: 8pt, fill: faint, counter(page).display())) },
)
#show: type-rules
#set text(lang: {{ language }})
#show heading: set text(size: 15pt, fill: accent-colour)
#show heading: set block(above: 0pt, below: 12pt)

#let section(level, target, body) = [#strong(body)#target]
#let room = none

// The page within its margins.
#let area = (width: 508pt, height: 275pt)
#let line-width(indents) = area.width - calc.min(indents, 10) * 22pt
// How far a small figure is enlarged.
#let largest = 1.35

#let open((title, is-first, target)) = {
  pagebreak(weak: true)
  [#heading(bookmarked: is-first, outlined: is-first, title)#target]
}

#let most(values) = calc.max(0pt, ..values)

// A frame's tables, one above the other.
#let tables-in(frame, width) = {
  let plans = frame.tables.map(it => planned-table(it, width))
  (plans: plans, width: most(plans.map(plan => plan.width)), height: plans.map(plan => plan.height + 8pt).sum(default: 1pt))
}

// Divides a region between the picture and the tables, in the same way for all the frames, so that
// the smallest type among them is as large as it can be.
#let divide(frames, width, height) = {
  let shown = frames.first().picture
  let tallest(width) = most(frames.map(frame => tables-in(frame, width).height))
  if shown == none { return (picture: (0pt, 0pt), tables: (width, calc.min(height, tallest(width))), height: height, beside: false) }
  if frames.all(frame => frame.tables.len() == 0) { return (picture: (width, height), tables: (0pt, 0pt), height: height, beside: false) }
  let needs(width) = {
    let sizes = frames.map(frame => tables-in(frame, width))
    let factors = sizes.map(size => size.plans.map(plan => plan.factor)).flatten()
    (width: most(sizes.map(size => size.width)), height: most(sizes.map(size => size.height)), factor: calc.min(..factors))
  }
  let whole = needs(width)
  let below = whole.height * calc.min(1, height / (shown.height * calc.min(1, width / shown.width) + whole.height))
  let stacked = (picture: (width, height - below), tables: (width, below), height: height, beside: false)
  let narrow = needs(calc.max(width - shown.width - gutter, 0.45 * width))
  let aside = (narrow.width + 1pt, calc.min(height, narrow.height))
  let beside = (picture: (width - narrow.width - gutter, height), tables: aside, height: height, beside: true)
  let score(plan, needed) = calc.min(
    plan.picture.at(0) / shown.width, plan.picture.at(1) / shown.height, 1,
    needed.factor * calc.min(1, plan.tables.at(1) / needed.height),
  )
  if score(beside, narrow) > score(stacked, whole) + 0.02 { beside } else { stacked }
}

#let fill-region(frame, plan) = {
  let room((width, height), side, body) = box(width: width, height: height, align(center + side, body))
  let shown = room(plan.picture, horizon, if frame.picture != none {
    let (width, height) = plan.picture
    picture(frame.picture, calc.min(largest, width / frame.picture.width, height / frame.picture.height))
  })
  let (width, height) = plan.tables
  let it = tables-in(frame, width)
  // A growing table keeps its head in place.
  let tables = room(plan.tables, top, stack(spacing: 6pt, ..it.plans.map(plan => draw-table(plan, calc.min(1, height / it.height)))))
  let both = if plan.beside { stack(dir: ltr, spacing: gutter - 1pt, shown, tables) } else { stack(shown, tables) }
  box(height: plan.height, align(horizon, both))
}

#let words(frame) = text(size: 0.95em, anchor(frame.label) + frame.caption)
#let words-height(frame, width) = calc.ceil(frame.line / width) * 13.7pt

// The steps through which the picture holds still: each has a slide, divided in the same way.
#let stage(opening, line, frames) = context {
  let line = if line != [] { block(above: 0pt, below: 6pt, text(size: 9pt, fill: luma(70), line)) }
  let height = area.height - measure(heading(opening.first()) + line + block(spacing: 0pt), width: area.width).height - 1pt
  let needed = calc.max(1pt, ..frames.map(frame => words-height(frame, area.width)))
  let below = calc.min(needed, 0.4 * height)
  let plan = divide(frames, area.width, height - below - 8pt)
  for (index, frame) in frames.enumerate() {
    open(if index == 0 { opening } else { (opening.first(), false, none) })
    line
    block(width: 100%, height: height, spacing: 0pt, if frame.picture == none and frame.tables.len() == 0 {
      align(horizon, words(frame))
    } else {
      place(top, fill-region(frame, plan))
      place(bottom, block(width: 100%, height: below, text(size: calc.sqrt(below / needed) * 1em, words(frame))))
    })
  }
}

// Text, and under it single figures side by side. A heading alone opens a part of the talk.
#let slide(opening, body, frames) = {
  if body == none and frames.len() == 0 {
    pagebreak(weak: true)
    show heading: set text(size: 20pt)
    return align(center + horizon, [#heading(opening.first())#opening.last()])
  }
  open(opening)
  v(16pt, weak: true)
  text(size: if frames.len() == 0 { 13pt } else { 12pt }, body)
  if frames.len() > 0 {
    let wants = frames.map(frame => calc.max(arranged(frame, area.width).width, 1pt))
    let widths = wants.map(want => (area.width - (frames.len() - 1) * gutter) * (want / wants.sum()))
    let below = most(frames.zip(widths).map(((frame, width)) => words-height(frame, width)))
    // The figures go on to a page of their own rather than be squeezed.
    block(height: 95pt, breakable: false, below: 0pt)
    v(-95pt)
    block(width: 100%, height: 1fr, above: 0pt, layout(region => {
      let height = calc.max(region.height - below - 8pt, 20pt)
      grid(
        columns: widths, column-gutter: gutter, row-gutter: 6pt,
        ..frames.zip(widths).map(((frame, width)) => fill-region(frame, divide((frame,), width, height))),
        ..frames.zip(widths).map(((frame, width)) => align(if frame.line > width { left } else { center }, words(frame))),
      )
    }))
  }
}

#align(center + horizon, {
  show std.title: set text(size: 22pt, fill: accent-colour)
  std.title(title)
  if subtitle != "" { block(text(size: 15pt, subtitle)) }
  v(1em)
  for line in (author, course, date) { if line != "" { block(line) } }
})

{{ body }}
