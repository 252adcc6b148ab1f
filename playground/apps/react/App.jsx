import Page from '../shared/page.mau?component'
import Example from './example.mau?component'

export default function App() {
  return (
    <>
      <Page />
      <Example />
    </>
  )
}
