<template>
  <main><h1>Undular</h1></main>
</template>
