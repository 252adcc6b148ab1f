/// <reference types="unplugin-mau/client" />
