// The live figure. The server echoes each change, and a late echo must not undo a newer move.

function create(Plotly, parent, report) {
  let sent = 0;
  let names;
  const origin = Math.random().toString(36).slice(2);
  const live = createLive(Plotly, parent, (change) => report({ ...change, id: `${origin}-${++sent}` }));
  return (data) => {
    const late = data.echo?.startsWith(origin) && data.echo !== `${origin}-${sent}`;
    if ((late || live.dragging()) && names === data.names.join()) return;
    names = data.names.join();
    live.load(data);
  };
}
