export default function Key({ args }) {
  return <kbd>{args[0]}</kbd>
}
