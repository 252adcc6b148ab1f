import { hydrate, render } from 'solid-js/web'
import App from './App.jsx'

const app = document.getElementById('app')
if (app.firstElementChild) hydrate(() => <App />, app)
else render(() => <App />, app)
