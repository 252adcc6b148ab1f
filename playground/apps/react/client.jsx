import { createRoot, hydrateRoot } from 'react-dom/client'
import App from './App.jsx'

const app = document.getElementById('app')
if (app.firstElementChild) hydrateRoot(app, <App />)
else createRoot(app).render(<App />)
