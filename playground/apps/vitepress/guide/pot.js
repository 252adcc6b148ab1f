export const pot = 'clay'
export const cups = 2
