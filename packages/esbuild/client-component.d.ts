/// <reference types="unplugin-mau/client/component" />
