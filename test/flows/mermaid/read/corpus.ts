const chart = (body: string) => `flowchart TD\n${body}\n`;
const abc = 'a[idle]\nb[idle]\nc[idle]\n';

export const GUARD = `flowchart TD
  %% name: guard
  %% vars: { laps: 0 }
  subgraph patrol
    walk["moveBy(120, 0, 60)"] --> rest["wait(500)"]
  end
  rest --> count["vars.laps += 1"] --> tired{"vars.laps >= 3"}
  tired -->|yes| sleep["playAnimation('sleep')"]
  tired -->|no| walk
  patrol -.->|"on alarm if event.level > 1"| chase["moveTo(event.x, event.y, 200)"]
  chase --> walk
`;

/** Each says that `a` waits 5 ms and leads to `b`, which idles. */
export const SPELLINGS: string[] = [
  ...['graph', 'graph LR', 'flowchart BT', 'flowchart-elk RL', 'graph TB;', 'graph >', '\n\n  graph v'].map(
    (header) => `${header}\na["wait(5)"] --> b[idle]`,
  ),
  'graph TD;a["wait(5)"]-->b[idle];',
  'graph TD\r\n\ta["wait(5)"]\t-->\tb[idle]\r\n',
  '---\nconfig:\n  theme: dark\n---\nflowchart LR\na["wait(5)"] --> b[idle]',
  '%%{init: {\n"theme": "dark"\n}}%%\n%% a --> c\nflowchart LR\n  %% "a comment\na["wait(5)"] --> b[idle]',
  ...'[] () (()) ((())) [[]] [()] [//] [\\\\] [/\\] [\\/] {{}} (--)'.split(' ').map((pair) => {
    const [open, close] = [pair.slice(0, pair.length / 2), pair.slice(pair.length / 2)];
    return chart(`a${open}"wait(5)"${close} --> b${open}idle${close}`);
  }),
  chart('a>"wait(5)"] --> b>idle]'),
  ...'--> ---> --- ---- -.-> -..-> -.- ==> ===> === --o --x -.-x ==o e1@-->'
    .split(' ')
    .map((link) => chart(`a["wait(5)"] ${link} b[idle]`)),
  ...['-->|done|', '--> |"done"|', '-- done -->', '-- "done" -->', '-. done .->', '== done ==>', '--done---'].map(
    (link) => chart(`a["wait(5)"] ${link} b[idle]`),
  ),
  chart('a --> b\nb[idle]\na["wait(5)"]\na["wait(5)"]'),
  chart('a["wait(5)"]\n  --> b[idle]'),
  chart('a["wait(5)"] -->\n  b[idle]'),
  chart('a["wait(5)"] --> b[idle]\nb ~~~ a'),
  chart('a["`wait(5)`"] --> b["idle()"]'),
  chart('a[wait#40;5#41;] --> b[ idle ]'),
  chart('a["wait(<br/>5\n)"] --> b[idle]'),
  chart('a@{ shape: rounded, label: "wait(5)" }\na e1@--> b[idle]\ne1@{ animate: true }\nb@{ shape: cyl}'),
  chart('a@{\n  shape: rect\n  label: "wait(5)"\n}\na --> b[idle]'),
  chart(
    'a["wait(5)"]:::hot --> b[idle]\nb:::cold\nclassDef hot fill:#f96,stroke:#333;\nclass a,b hot\nstyle a fill:red\n' +
      'linkStyle 0 stroke:red\nlinkStyle default color:red\nclick a "page.html" "a; tip"',
  ),
  chart('accTitle: A title; more\naccDescr {\n  x --> y\n}\na["wait(5)"] --> b[idle]'),
];

/** Valid charts in every syntax that the reader takes. */
export const CORPUS: string[] = [
  GUARD,
  ...SPELLINGS,
  chart(`${abc}f["all()"] & g["race()"] -->|each| a & b --> c`),
  chart(`${abc}a --> b --> c --> a`),
  chart(`${abc}a -- on hit --> b\na -. "on hit if event.x > 1" .-> c\nanywhere((any)) ==>|on stop| a`),
  chart('s([Start here]) --> d{true}\nd -- yes --> e([" "])\nd -- no --> s'),
  chart('n1["true"] --> n2["Go"]\nn1@{ shape: diam}\nn2@{ shape: stadium}'),
  chart('é[idle] --> 歩く[idle] --> go-on[idle] --> 1[idle] --> a.b[idle] --> endGame[idle] --> x[idle] --> o[idle]'),
  chart('a[idle]---ob[idle]'),
  chart(`${abc}subgraph g [A title]\ndirection LR\na --> b\nend\ng -->|on hit| c`),
  chart(`${abc}subgraph g["Quoted #quot;title#quot;"]\nsubgraph h\na\nend\nb\nend`),
  chart(`${abc}subgraph g\na --> b\nsubgraph h\nb --> c\nend\nend`),
  chart(`${abc}subgraph g\na --> b\nend\nsubgraph h\nb --> c\nend`),
  chart(`${abc}subgraph Two words\nsubgraph "Three more words"\na\nend\nb\nend\nsubGraph1 -->|on hit| c`),
  chart(`${abc}g -->|on hit| c\nsubgraph g;a;end;subgraph "h"\ng\nend`),
  chart(`${abc}subgraph empty\nend\nsubgraph 1 [one]\na\nend`),
];
