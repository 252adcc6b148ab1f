import '../../shared/style.css'

export const metadata = { title: 'Mau in Next.js' }

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <main className="mau">{children}</main>
      </body>
    </html>
  )
}
