import Shared from '../../shared/page.mau?component'
import Example from './index.mau?component'

export default function Home() {
  return (
    <>
      <Shared />
      <Example />
    </>
  )
}
