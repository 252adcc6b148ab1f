export default function Key(props) {
  return <kbd>{props.args[0]}</kbd>
}
