// A link that holds a whole drawing: #drawing=1.DATA, where 1 is the version of the packing. DATA is the saved document as
// terse JSON, deflated, in base64url. A fragment is sent to no server.
import { om } from '../../omcas.js';

/** @import { OM } from '../../omcas.js' */

const VERSION = '1';
/** A few kilobytes can unpack to megabytes. */
const MOST_BYTES = 150_000;
const DEEPEST = 200;

/** @type {(o: OM) => unknown} A variable is a string, a number a number, and an application an array that begins with its symbol. */
function terse(o) {
  switch (o.kind) {
    case 'OMV': return o.name;
    case 'OMI': return o.integer ?? { integer: o.decimal };
    case 'OMF': return o.float ?? null;
    case 'OMSTR': return { string: o.string };
    case 'OMS': return { symbol: om.head(o) };
    case 'OMA': return [om.head(o), ...o.arguments.map(terse)];
    case 'OMATTR': return { attributes: Object.fromEntries(o.attributes.map(([key, value]) => [om.head(key), terse(value)])), of: terse(o.object) };
  }
  throw new Error(`a drawing cannot hold an ${o.kind}`);
}

/** @type {(value: any, depth?: number) => OM} Whatever it is given, this returns a well-formed object or throws. */
function expanded(value, depth = 0) {
  if (depth > DEEPEST) throw new RangeError('too deep');
  const inner = (/** @type {unknown} */ part) => expanded(part, depth + 1);
  if (typeof value === 'string' || typeof value === 'number') return om.from(value);
  if (Array.isArray(value) && typeof value[0] === 'string') return om.apply(value[0], ...value.slice(1).map(inner));
  if (typeof value.string === 'string') return om.string(value.string);
  if (typeof value.symbol === 'string') return om.symbol(value.symbol);
  if (typeof value.integer === 'string') return om.from(BigInt(value.integer));
  return om.attribute(inner(value.of), Object.fromEntries(Object.entries(value.attributes).map(([key, part]) => [key, inner(part)])));
}

/** @type {(document: OM) => Promise<string>} The page's address has no query in it, where a token might be. */
export async function linkTo(document) {
  const json = new Blob([JSON.stringify(terse(document))]);
  if (json.size > MOST_BYTES) throw new Error('This drawing is too large for a link. Save it as a file.');
  const packed = new Uint8Array(await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer());
  const data = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `${location.origin}${location.pathname}#drawing=${VERSION}.${data}`;
}

/** @type {() => string | undefined} The packed drawing in the page's address. */
export const linked = () => /[#&]drawing=([^&]*)/.exec(location.hash)?.[1];

/** @type {(packed: string) => Promise<OM>} */
export async function unpack(packed) {
  const [version, data = ''] = packed.split('.');
  if (/^\d+$/.test(version) && version !== VERSION) throw new Error(`it has version ${version} of the format, and this omcas reads version ${VERSION}`);
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MOST_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
    return expanded(await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(bounded)).json());
  } catch (cause) {
    throw new Error(size > MOST_BYTES ? `it unpacks to more than ${MOST_BYTES / 1000} kB` : 'it is damaged, or only a part of it was copied', { cause });
  }
}
