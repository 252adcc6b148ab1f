import { createApp, createSSRApp } from 'vue'
import App from './App.vue'

const app = document.getElementById('app')
const create = app.firstElementChild ? createSSRApp : createApp
create(App).mount(app)
