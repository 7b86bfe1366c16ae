// The page's connection, and how its state is shown.
import { connect } from '../omcas.js';
import { button, byId, html, update } from './dom.js';
import { recall, remember } from './files/storage.js';

const LABELS = { connecting: 'Connecting', open: 'Connected', reconnecting: 'Offline', refused: 'No access', closed: 'Offline' };

/** A token in the address is taken out of it, so that it stays off the projector and out of the history. */
function takeToken() {
  const token = [location.hash, location.search].map((part) => /[#?&]token=([^&]*)/.exec(part)?.[1]).find(Boolean);
  if (!token) return recall('token');
  const decoded = new URLSearchParams(`t=${token.replaceAll('+', '%2B')}`).get('t') ?? '';
  remember('token', decoded, true);
  history.replaceState(null, '', location.pathname);
  return decoded;
}

export function openConnection() {
  const server = connect({ token: takeToken() });
  const [status, banner] = [byId('status', HTMLElement), byId('banner', HTMLElement)];
  const useToken = () => {
    const token = byId('token', HTMLInputElement).value.trim();
    remember('token', token, true);
    server.reconnect(token);
  };
  const show = () => {
    const { state } = server;
    status.dataset.state = state;
    status.title = LABELS[state];
    update(status, html('span', {}, LABELS[state]));
    banner.hidden = state !== 'reconnecting' && state !== 'refused';
    update(banner,
      state === 'reconnecting' && [html('span', {}, 'The server does not answer. Keep drawing: proofs resume when it is back.'), button('Try now', () => server.reconnect())],
      state === 'refused' && [
        html('label', {}, recall('token') ? 'That token was refused. Another: ' : 'This server needs its token: ',
          html('input', { id: 'token', type: 'password', autocomplete: 'off', onkeydown: (event) => event.key === 'Enter' && useToken() })),
        button('Connect', useToken),
      ]);
  };
  server.addEventListener('state', show);
  addEventListener('online', () => server.state === 'reconnecting' && server.reconnect());
  show();
  return server;
}
