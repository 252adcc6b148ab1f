import { remember } from './storage.js'

/** All colours follow `color-scheme`. A reader who switches back to their system's scheme follows it again. */
export function setUpThemeSwitch(button) {
  const { style } = document.documentElement
  const prefersDark = matchMedia('(prefers-color-scheme: dark)')
  const system = () => (prefersDark.matches ? 'dark' : 'light')
  const isDark = () => (style.colorScheme || system()) === 'dark'
  const show = () => button.setAttribute('aria-pressed', isDark())

  button.addEventListener('click', () => {
    const wanted = isDark() ? 'light' : 'dark'
    style.colorScheme = wanted === system() ? '' : wanted
    remember('mau-theme', style.colorScheme || null)
    show()
  })
  prefersDark.addEventListener('change', show)
  show()
}
