// OpenMath's XML encoding, for saving. Reading is left to the server.

/** @import { OM } from '../../omcas.js' */

/** @type {(text: string) => string} Control characters, which XML cannot hold, become spaces. */
const escaped = (text) => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`).replace(/\p{Cc}/gu, ' ');

/** @type {(object: OM) => string} */
export function toXML(object) {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0">\n${element(object, '  ')}\n</OMOBJ>\n`;
}

/** @type {(name: string, children: string[], indent: string) => string} */
const parent = (name, children, indent) => `${indent}<${name}>\n${children.join('\n')}\n${indent}</${name}>`;

/** @type {(o: OM, indent: string) => string} */
function element(o, indent) {
  const inner = `${indent}  `;
  const each = (/** @type {OM[]} */ objects, at = inner) => objects.map((child) => element(child, at));
  switch (o.kind) {
    case 'OMS': return `${indent}<OMS cd="${escaped(o.cd)}" name="${escaped(o.name)}"/>`;
    case 'OMV': return `${indent}<OMV name="${escaped(o.name)}"/>`;
    case 'OMI': return `${indent}<OMI>${o.integer ?? o.decimal}</OMI>`;
    case 'OMF': return `${indent}<OMF ${o.float === undefined ? `hex="${o.hexadecimal}"` : `dec="${String(o.float).replace('e+', 'e')}"`}/>`;
    case 'OMSTR': return `${indent}<OMSTR>${escaped(o.string)}</OMSTR>`;
    case 'OMA': return parent('OMA', each([o.applicant, ...o.arguments]), indent);
    case 'OMATTR': return parent('OMATTR', [parent('OMATP', each(o.attributes.flat(), `${inner}  `), inner), ...each([o.object])], indent);
  }
  throw new Error(`a drawing cannot hold an ${o.kind}`);
}
