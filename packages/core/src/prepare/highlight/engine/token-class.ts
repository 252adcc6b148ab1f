/** Those of Pygments' short class names that our stylesheet colours. */
export const TOKEN_CLASSES = [
  ...(['c', 'c1', 'cm', 'cp'] as const),
  ...(['k', 'kc', 'kd', 'kn', 'kt', 'o', 'ow'] as const),
  ...(['m', 'mf', 'mh', 'mi'] as const),
  ...(['s', 's1', 's2', 'sa', 'sb', 'sd', 'se', 'sh', 'si', 'sr', 'ss'] as const),
  ...(['bp', 'fm', 'na', 'nb', 'nc', 'nd', 'ne', 'nf', 'ni', 'nl', 'nn', 'no', 'nt', 'nv', 'vm'] as const),
  ...(['gd', 'ge', 'gh', 'gi', 'go', 'gp', 'gs', 'gu'] as const),
]

/** Plain text has the empty one. */
export type TokenClass = (typeof TOKEN_CLASSES)[number] | ''
